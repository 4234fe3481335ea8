import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { userDataFolder } from "../../../kernel/cli/install";
import { version } from "../../../package.json";
import { acnode, COMMAND, execute, folderWith } from "../command";

test("run takes a file, code or the standard input, and fails with status 1", async () => {
  const folder = folderWith({
    "main.sage": "import sys, helper\nprint(helper.f(6), 2^3, sys.argv[1:])\n5",
    "helper.py": "def f(n): return n ^ 3, n / 4",
  });
  expect(await acnode(["run", join(folder, "main.sage"), "-x"])).toEqual({
    status: 0,
    stdout: "(5, 1.5) 8 ['-x']\n",
    stderr: "",
  });
  expect(await acnode(["run", "-"], { input: "2^5" })).toMatchObject({ status: 0, stdout: "32\n" });
  expect(await acnode(["run", "-c", "print(1); 1/0"])).toMatchObject({
    status: 1,
    stdout: "1\n",
    stderr: expect.stringContaining("ZeroDivisionError"),
  });
  expect(await acnode(["run", "-c", "exit(3)"])).toEqual({ status: 3, stdout: "", stderr: "" });
  expect(await acnode(["run", join(folder, "none.sage")])).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^FileNotFoundError/),
  });
  expect((await acnode(["--version"])).stdout).toBe(`${version}\n`);
  expect((await acnode(["nonsense"])).status).toBe(1);
});

test("the REPL reads blocks of several lines", async () => {
  expect(await acnode([], { input: "def f(n):\n    return (n +\n 1)\n\nf(1)\n_*3\n" })).toEqual({
    status: 0,
    stdout: "2\n6\n",
    stderr: "",
  });
});

const PASSING = `def double(n):
    r"""
    EXAMPLES::

        sage: double(4); double(1/2)
        8
        1
        sage: for i in range(2):
        ....:     print(i, '\\n')
        0
        <BLANKLINE>
        1
        sage: {2: 'b', 1: 'a'}, list(range(50))
        ({1: 'a', 2: 'b'}, [0, 1, ..., 49])
        sage: 1/0
        Traceback (most recent call last):
        ...
        ZeroDivisionError: rational division by zero
        sage: random()  # random
        0.5
        sage: float(1/3)  # abs tol 1e-3
        0.333
        sage: 1000.5  # rel tol 1e-3
        1000
        sage: 1  # long time
        2
        sage: magma(1)  # optional - magma
        sage: oops  # not tested
        sage: 2  # needs sage.rings.finite_rings
        2

        sage: # needs magma
        sage: magma(2)
    """
    return 2*n
`;

test("doctest follows Sage's rules", async () => {
  const folder = folderWith({
    "a.sage": PASSING,
    "b.md": "Text\n\n```\nsage: '# random'\n'other'\nsage: 1.01  # tol 1e-3\n1\n```\n",
  });
  expect(await acnode(["doctest", join(folder, "a.sage")])).toMatchObject({
    status: 0,
    stdout: "8 passed, 0 failed, 5 skipped\n",
  });
  const { status, stdout } = await acnode(["doctest", "--long", folder]);
  expect(status).toBe(1);
  expect(stdout).toContain(
    `b.md", line 4\nFailed example:\n    '# random'\nExpected:\n    'other'\nGot:\n    '# random'\n`,
  );
  expect(stdout).toContain("8 passed, 3 failed");
});

test("install writes a kernelspec, and replaces another kernel only by force", async () => {
  const folder = folderWith({ "share/jupyter/kernels/sagemath/kernel.json": '{"argv": ["sage"]}' });
  const install = async (...args) =>
    (await acnode(["install", "--prefix", folder, "--name", "sagemath", ...args])).status;
  const argv = () => JSON.parse(readFileSync(join(folder, "share/jupyter/kernels/sagemath/kernel.json"), "utf8")).argv;
  expect([await install(), argv()]).toEqual([1, ["sage"]]);
  expect([await install("--force"), await install(), argv()]).toEqual([
    0,
    0,
    [process.execPath, COMMAND, "kernel", "{connection_file}"],
  ]);
  expect(await install("--name", "../outside")).toBe(1);
});

test("the user's kernels are where Jupyter looks on each system", () => {
  expect(userDataFolder("linux", {}, "/home/a")).toBe("/home/a/.local/share/jupyter");
  expect(userDataFolder("linux", { XDG_DATA_HOME: "/data" }, "/home/a")).toBe("/data/jupyter");
  expect(userDataFolder("darwin", {}, "/Users/a")).toBe("/Users/a/Library/Jupyter");
  expect(userDataFolder("win32", { APPDATA: "C:\\Roaming" }, "C:\\a")).toBe("C:\\Roaming\\jupyter");
  expect(userDataFolder("darwin", { JUPYTER_DATA_DIR: "/own" }, "/Users/a")).toBe("/own");
});

test("without Python, lab says how to get JupyterLab and opens the REPL", async () => {
  const folder = folderWith();
  const { stdout } = await acnode(["lab"], { input: "2^7\n", env: { PATH: folder, JUPYTER_DATA_DIR: folder } });
  expect(stdout).toMatch(/needs Python 3[^]*\n128\n$/);
});

test("a TypeScript cell is type-checked, and shares its variables", async () => {
  const transcript = `sage: R.<t> = QQ[]; f = t^3 - t; n = 5
sage: %%ts
....: import { GF } from "acnode";
....: const degree: number = f.degree();
....: function twice(k: bigint) { return 2n * k; }
....: console.log(GF(7n), gcd(4n, 6n));
Finite Field of size 7 2n
sage: degree, twice(4)
(3, 8)
sage: %%ts
....: n = twice(n)
10
sage: n = "text"; degree = [1]
sage: %%ts
....: n.length + degree.length
5
sage: %%ts
....: const text: string = f.degree();
Traceback (most recent call last):
...
TypeScriptError: Type 'number' is not assignable to type 'string'.
`;
  expect((await acnode(["doctest", join(folderWith({ "cells.txt": transcript }), "cells.txt")])).stdout).toBe(
    "7 passed, 0 failed\n",
  );
});

test("a Node program imports the engine", async () => {
  const program =
    'import { PolynomialRing, QQ, power, subtract } from "acnode"; console.log(subtract(power(PolynomialRing(QQ, "t").gen(), 2n), 1n).factor())';
  expect(await execute(process.execPath, ["--input-type=module", "-e", program])).toEqual({
    status: 0,
    stdout: "(t - 1) * (t + 1)\n",
    stderr: "",
  });
});
