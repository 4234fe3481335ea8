import { build } from "esbuild";
import { chmodSync } from "node:fs";

/** The command is a bundle of its own, so that it starts the worker before the engine is read. */
const COMMAND = { acnode: "kernel/cli/main.ts", session: "kernel/cli/session.ts" };
const LIBRARY = { index: "engine/index.ts" };

export async function bundle(withLibrary: boolean): Promise<void> {
  await build({
    entryPoints: { ...COMMAND, ...(withLibrary ? LIBRARY : {}) },
    outdir: "dist",
    outExtension: { ".js": ".cjs" },
    bundle: true,
    platform: "node",
    format: "cjs",
    target: "node20",
    external: ["zeromq", "tslab", "@resvg/resvg-js"],
    logLevel: "warning",
  });
  chmodSync("dist/acnode.cjs", 0o755);
}
