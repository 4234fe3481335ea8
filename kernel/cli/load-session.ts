import { createRequire } from "node:module";
import { packageFile } from "../session/installation";
import type * as session from "./session";

export function loadSession(): typeof session {
  return createRequire(__filename)(packageFile("dist", "session.cjs")) as typeof session;
}
