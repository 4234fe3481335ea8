import { generateApi } from "./api/generate";
import { bundle } from "./bundle";
import { buildWasm } from "./wasm";

try {
  await buildWasm();
  await generateApi();
  await bundle(process.argv.includes("--library"));
} catch (error) {
  process.stderr.write(`The build failed: ${error instanceof Error ? error.message : String(error)}\n`);
  process.exitCode = 1;
}
