import { accessSync, constants, readFileSync, renameSync, statSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname } from "node:path";
import { Script } from "node:vm";
import { packageFile } from "../session/installation";
import type * as session from "./session";

type Wrapper = (module: { exports: unknown }, require: NodeJS.Require, filename: string, folder: string) => void;

function readCache(path: string, stamp: Buffer): Buffer | undefined {
  try {
    const stored = readFileSync(path);
    return stored.subarray(0, stamp.length).equals(stamp) ? stored.subarray(stamp.length) : undefined;
  } catch {
    return undefined;
  }
}

function isWritable(folder: string): boolean {
  try {
    accessSync(folder, constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

function writeCache(path: string, contents: Buffer): void {
  try {
    writeFileSync(`${path}.${process.pid}`, contents);
    renameSync(`${path}.${process.pid}`, path);
  } catch {
    // The disk is full, or another start is replacing the file: this one goes without.
  }
}

/** Loads the bundle of the language and the engine, with V8's compiled code for it from the last start. */
export function loadSession(): typeof session {
  const path = packageFile("dist", "session.cjs");
  const cachePath = `${path}.cache`;
  // V8 checks its own version and flags, but of the source only the length.
  const stamp = Buffer.from(`${statSync(path).mtimeMs}\n`);
  const cachedData = readCache(cachePath, stamp);
  const script = new Script(readFileSync(path, "latin1"), { filename: path, cachedData });
  const module = { exports: {} as typeof session };
  (script.runInThisContext() as Wrapper)(module, createRequire(path), path, dirname(path));
  if ((!cachedData || script.cachedDataRejected) && isWritable(dirname(path))) {
    module.exports.warmUp();
    writeCache(cachePath, Buffer.concat([stamp, script.createCachedData()]));
  }
  return module.exports;
}
