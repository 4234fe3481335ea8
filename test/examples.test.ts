import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { acnode } from "./kernel/command";

const subjects = readdirSync("engine", { withFileTypes: true }).filter(
  (entry) => entry.isDirectory() && !["generated", "arithmetic"].includes(entry.name),
);

// The reference repeats the examples of the engine.
const pages = readdirSync("docs")
  .filter((name) => name.endsWith(".md"))
  .map((name) => `docs/${name}`);

test.concurrent.each([...subjects.map(({ name }) => `engine/${name}`), "kernel", "test/transcripts", ...pages])(
  "the sage: examples in %s hold",
  async (path) => {
    expect(await acnode(["doctest", path])).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/^\d+ passed, 0 failed/),
    });
  },
  280_000,
);
