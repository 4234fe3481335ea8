#!/usr/bin/env node
import { runCommand } from "./commands";

void runCommand();
