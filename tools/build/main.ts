import { existsSync } from "node:fs";
import { generateApi } from "./api/generate";
import { bundle } from "./bundle";
import { buildWasm } from "./wasm";

// The library's types take most of the time, so they are rebuilt only on request.
const withLibrary = process.argv.includes("--library") || !existsSync("dist/types/package.json");

try {
  await buildWasm();
  const builder = await generateApi();
  await bundle(withLibrary);
  if (withLibrary) (await import("./declarations")).emitDeclarations(builder);
} catch (error) {
  process.stderr.write(`The build failed: ${error instanceof Error ? error.message : String(error)}\n`);
  process.exitCode = 1;
}
