#!/usr/bin/env node
import { createRequire } from "node:module";
import { isMainThread, parentPort, workerData } from "node:worker_threads";
import type { InputLine } from "../session/worker/messages";
import type * as commands from "./commands";
import { runKernel } from "./kernel";
import { loadSession } from "./load-session";

async function main(): Promise<void> {
  const [command, connectionFile, ...rest] = process.argv.slice(2);
  if (!isMainThread && parentPort) return loadSession().serve(parentPort, workerData as InputLine);
  // Jupyter's own command line skips the argument parser, since start-up time counts.
  if (command === "kernel" && rest.length === 0 && /^[^-]/.test(connectionFile ?? "")) return runKernel(connectionFile);
  await (createRequire(__filename)("./commands.cjs") as typeof commands).createProgram().parseAsync();
}

main().catch((error: Error) => {
  if (!isMainThread) throw error;
  process.stderr.write(`acnode: ${process.env.ACNODE_DEBUG ? error.stack : error.message}\n`);
  process.exit(1);
});
