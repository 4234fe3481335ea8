import { existsSync } from "node:fs";
import { dirname, join } from "node:path";

/** The path of a file of this package, whether the code runs from the sources or from a bundle. */
export function packageFile(...parts: string[]): string {
  let root = __dirname;
  while (!existsSync(join(root, "kernel.json")) && dirname(root) !== root) root = dirname(root);
  return join(root, ...parts);
}
