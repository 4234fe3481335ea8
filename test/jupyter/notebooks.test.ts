import { cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { execute, folderWith } from "../kernel/command";

test.each(readdirSync("examples").filter((name) => name.endsWith(".ipynb")))("examples/%s runs", async (name) => {
  const { status, stderr } = await execute("jupyter", [
    "nbconvert",
    "--to",
    "notebook",
    "--execute",
    "--output-dir",
    folderWith(),
    join("examples", name),
  ]);
  expect(status, stderr).toBe(0);
});

test("nbgrader gives the solution full marks, and a wrong or endless one fewer", async () => {
  const course = folderWith();
  cpSync("examples/assignment", course, { recursive: true });
  async function nbgrader(...args) {
    const { status, stderr } = await execute("nbgrader", args, { cwd: course });
    expect(status, stderr).toBe(0);
  }
  const read = (stage) => readFileSync(join(course, stage, "curves/plane-curves.ipynb"), "utf8");
  await nbgrader("generate_assignment", "curves");
  expect(read("release")).toContain("YOUR CODE HERE");
  expect(read("release")).not.toMatch(/legendre_symbol|rational_points/);

  const solutions = JSON.parse(read("source")).cells;
  const students = {
    right: (code) => code,
    // This passes the test that the student can see, and fails a hidden one.
    wrong: (code) => code.replace(/return sum.*/, "return p"),
    endless: (code) => code.replace(/return min.*/, "while True: pass"),
  };
  for (const [student, rewrite] of Object.entries(students)) {
    const notebook = JSON.parse(read("release"));
    notebook.cells.forEach(
      (cell, i) => cell.metadata.nbgrader?.solution && (cell.source = rewrite(solutions[i].source.join(""))),
    );
    mkdirSync(join(course, "submitted", student, "curves"), { recursive: true });
    writeFileSync(join(course, "submitted", student, "curves/plane-curves.ipynb"), JSON.stringify(notebook));
  }
  await nbgrader("autograde", "curves");
  await nbgrader("export");
  const [header, ...rows] = readFileSync(join(course, "grades.csv"), "utf8")
    .trim()
    .split("\n")
    .map((line) => line.split(","));
  expect(
    Object.fromEntries(rows.map((row) => [row[header.indexOf("student_id")], Number(row[header.indexOf("score")])])),
  ).toEqual({ right: 5, wrong: 2, endless: 3 });
});
