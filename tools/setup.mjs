// Installs and builds what is missing, for `npm start` and `npm test`. It runs before any dependency is there.
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";

function npm(command) {
  const { status } = spawnSync(`npm ${command}`, { stdio: "inherit", shell: true });
  if (status !== 0) process.exit(status ?? 1);
}

function newestChange(folder) {
  const sources = readdirSync(folder, { recursive: true }).filter(
    (path) => path.endsWith(".ts") && !path.includes("generated"),
  );
  return Math.max(...sources.map((path) => statSync(join(folder, path)).mtimeMs));
}

if (Number.parseInt(process.versions.node) < 20) {
  console.error(`Acnode needs Node.js 20 or later, and this is ${process.version}. See https://nodejs.org/.`);
  process.exit(1);
}

const { dependencies, devDependencies } = JSON.parse(readFileSync("package.json", "utf8"));
if (!Object.keys({ ...dependencies, ...devDependencies }).every((name) => existsSync(join("node_modules", name)))) {
  console.log("Installing the dependencies...");
  npm("ci --include=dev --ignore-scripts --no-audit --no-fund --loglevel=error");
}

// The build writes this file last.
const builtAt = statSync("dist/types/package.json", { throwIfNoEntry: false })?.mtimeMs ?? 0;
if (["engine", "kernel", "tools"].some((folder) => newestChange(folder) > builtAt)) {
  console.log("Building...");
  npm("run --silent build -- --library");
}
