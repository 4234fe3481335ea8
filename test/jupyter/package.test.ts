import { statSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { execute, folderWith } from "../kernel/command";

async function outputOf(cwd, program, ...args) {
  const { status, stdout, stderr } = await execute(program, args, {
    cwd,
    env: { JUPYTER_PATH: join(cwd, "share/jupyter") },
  });
  expect(status, stdout + stderr).toBe(0);
  return stdout;
}

const PROGRAM = `import { AffineSpace, Curve, power, QQ, subtract } from "acnode";
const [x, y] = AffineSpace(QQ, 2n).gens();
// @ts-expect-error The engine is typed.
const wrong: string = x;
console.log(String(Curve(subtract(power(y, 2n), power(x, 3n))).singularPoints()), wrong === undefined);
`;

async function checkInstallation(specifier) {
  const folder = folderWith({ "package.json": "{}", "program.mts": PROGRAM });
  await outputOf(folder, "npm", "install", "--no-audit", "--no-fund", specifier);
  expect(Number.parseInt(await outputOf(folder, "du", "-sm", "node_modules"))).toBeLessThan(100);
  const command = join(folder, "node_modules/.bin/acnode");
  expect(await outputOf(folder, command, "run", "-c", "R.<x,y> = QQ[]; Curve(y^2 - (x - 1)^3).singular_points()")).toBe(
    "[(1, 0)]\n",
  );
  expect(await outputOf(folder, command, "run", "-c", "%%ts\nGF(7n)")).toBe("Finite Field of size 7\n");
  await outputOf(folder, command, "install", "--prefix", folder, "--name", "installed");
  await outputOf(
    folder,
    "jupyter",
    "nbconvert",
    "--to",
    "notebook",
    "--execute",
    "--ExecutePreprocessor.kernel_name=installed",
    "node_modules/acnode/examples/tour.ipynb",
  );
  await outputOf(
    folder,
    resolve("node_modules/.bin/tsc"),
    "--strict",
    "--skipLibCheck",
    "--module",
    "nodenext",
    "--target",
    "es2022",
    "program.mts",
  );
  expect(await outputOf(folder, process.execPath, "program.mjs")).toBe("(0, 0) false\n");
}

test("the packed package is small, and works outside the checkout", async () => {
  const folder = folderWith();
  const tarball = join(
    folder,
    (await outputOf(process.cwd(), "npm", "pack", "--pack-destination", folder)).trim().split("\n").at(-1),
  );
  expect(statSync(tarball).size).toBeLessThan(10e6);
  await checkInstallation(tarball);
});

test("the package installs from a git URL", () => checkInstallation(`git+${pathToFileURL(".")}`));
