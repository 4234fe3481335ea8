import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { run } from "../cells";

const FOLDER = "test/kernel/programs";

// Each `.out` file is what CPython 3.11 prints for the program beside it.
test.each(readdirSync(FOLDER).filter((name) => name.endsWith(".py")))("%s prints what it does in CPython", (name) => {
  expect(run(`load("${FOLDER}/${name}")`)).toBe(
    readFileSync(`${FOLDER}/${name.replace(".py", ".out")}`, "utf8").trimEnd(),
  );
});
