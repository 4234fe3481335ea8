import { spawn } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { onTestFinished } from "vitest";

export const COMMAND = resolve("dist/acnode.cjs");

/** Runs a program to its end. */
export function execute(program, args, { input = "", env = {}, cwd = undefined } = {}) {
  const child = spawn(program, args, { env: { ...process.env, ...env }, cwd });
  const result = { stdout: "", stderr: "", status: 0 };
  child.stdout.setEncoding("utf8").on("data", (text) => (result.stdout += text));
  child.stderr.setEncoding("utf8").on("data", (text) => (result.stderr += text));
  child.stdin.on("error", () => undefined).end(input);
  return new Promise((done, fail) => child.on("error", fail).on("close", (status) => done({ ...result, status })));
}

export const acnode = (args, options = {}) => execute(process.execPath, [COMMAND, ...args], options);

/** A folder with these files, which lasts for the test. Its name has a space and an accent. */
export function folderWith(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), "acnode é "));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, contents] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), contents);
  }
  return folder;
}
