import { buildWasm } from "./wasm";

await buildWasm();
