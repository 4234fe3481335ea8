import { generateApi } from "./api/generate";
import { bundle } from "./bundle";
import { buildWasm } from "./wasm";

try {
  await buildWasm();
  await generateApi();
  await bundle(true);
} catch (error) {
  console.error(`The build failed: ${error instanceof Error ? error.message : String(error)}`);
  process.exitCode = 1;
}
