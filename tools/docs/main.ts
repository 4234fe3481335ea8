/** Writes docs/reference. With `--check` it only compares, and names each line of the API that has gone. */
import { existsSync, readFileSync, rmSync } from "node:fs";
import { writeIfChanged } from "../build/files";
import { apiReport } from "./api";
import { referencePages } from "./reference";

const FOLDER = "docs/reference";

// The kernel finds the package's files from this, which a bundle has and an ES module lacks.
Object.assign(globalThis, { __dirname: process.cwd() });

const pages = referencePages().set("api.txt", apiReport());
const stored = (name: string): string =>
  existsSync(`${FOLDER}/${name}`) ? readFileSync(`${FOLDER}/${name}`, "utf8") : "";

const current = new Set(pages.get("api.txt")?.split("\n"));
const gone = stored("api.txt")
  .split("\n")
  .filter((line) => !current.has(line));
if (gone.length > 0)
  process.stderr.write(`These have changed or gone. Programs that use them must keep working:\n${gone.join("\n")}\n`);

if (process.argv.includes("--check")) {
  const stale = [...pages].filter(([name, text]) => stored(name) !== text).map(([name]) => name);
  if (stale.length > 0) process.stderr.write(`Out of date in ${FOLDER}: ${stale.join(", ")}. Run npm run docs.\n`);
  process.exitCode = stale.length > 0 ? 1 : 0;
} else {
  rmSync(FOLDER, { recursive: true, force: true });
  for (const [name, text] of pages) writeIfChanged(`${FOLDER}/${name}`, text);
}
