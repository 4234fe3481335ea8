// Derives the table of Conway polynomials from Debian's package sagemath-database-conway-polynomials:
//   npx tsx tools/data/conway.ts /usr/share/sagemath/conway_polynomials/conway_polynomials.p
import { readFileSync, writeFileSync } from "node:fs";

const TARGET = "engine/arithmetic/finite-fields/conway-table.ts";

/** Reads a Python pickle of protocol 2 that holds only dictionaries, tuples and integers. */
function unpickle(bytes: Buffer): unknown {
  const [stack, marks]: [unknown[], number[]] = [[], []];
  const memo = new Map<number, unknown>();
  let at = 2;
  const read = (size: number): number => bytes.readUIntLE((at += size) - size, size);
  const store = (items: unknown[]): void => {
    for (let i = 0; i < items.length; i += 2) (stack.at(-1) as Map<unknown, unknown>).set(items[i], items[i + 1]);
  };
  const operations: Record<string, () => unknown> = {
    "}": () => stack.push(new Map()),
    "(": () => marks.push(stack.length),
    K: () => stack.push(read(1)),
    M: () => stack.push(read(2)),
    J: () => stack.push(read(4)),
    q: () => memo.set(read(1), stack.at(-1)),
    r: () => memo.set(read(4), stack.at(-1)),
    h: () => stack.push(memo.get(read(1))),
    j: () => stack.push(memo.get(read(4))),
    t: () => stack.push(stack.splice(marks.pop() ?? 0)),
    "\x86": () => stack.push(stack.splice(-2)),
    "\x87": () => stack.push(stack.splice(-3)),
    s: () => store(stack.splice(-2)),
    u: () => store(stack.splice(marks.pop() ?? 0)),
  };
  for (let code; (code = String.fromCharCode(read(1))) !== ".";) operations[code]();
  return stack[0];
}

function encode(coefficients: number[] | undefined): string {
  if (!coefficients) return "";
  return (
    coefficients
      .slice(1, -1)
      .map((c) => (c === 0 ? "" : c.toString(36)))
      .join()
      .replace(/,+$/, "") || "0"
  );
}

const table = unpickle(readFileSync(process.argv[2])) as Map<number, Map<number, number[]>>;
const lines = [...table].map(([p, byDegree]) => {
  const entries = Array.from({ length: Math.max(...byDegree.keys()) - 3 }, (_, i) => encode(byDegree.get(i + 4)));
  return [p.toString(36), ...entries].join(" ");
});
writeFileSync(
  TARGET,
  `// Frank Lübeck's Conway polynomials, written by tools/data/conway.ts. A line has a prime and its polynomials of degree
// 4, 5, ..., in base 36: the coefficients of x, x^2, ... up to the last that is not zero, without the leading one.
export const CONWAY_TABLE: string = ${JSON.stringify(`\n${lines.join("\n")}\n`)};
`,
);
