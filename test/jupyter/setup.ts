import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** Registers the kernel in a Jupyter home of the tests' own. */
export default function setup() {
  const home = mkdtempSync(join(tmpdir(), "acnode-jupyter-"));
  for (const name of ["DATA", "CONFIG", "RUNTIME"]) process.env[`JUPYTER_${name}_DIR`] = join(home, name.toLowerCase());
  execFileSync(process.execPath, ["dist/acnode.cjs", "install"]);
  return () => rmSync(home, { recursive: true, force: true });
}
