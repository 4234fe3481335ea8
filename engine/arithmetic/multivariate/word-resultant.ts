import type { Dense } from "../../core/ring";
import { bytes } from "../wasm/generated/resultant";
import { instantiate, type WasmMemory } from "../wasm/instantiate";

interface Routines {
  readonly memory: WasmMemory;
  setPrime(prime: number): void;
  valueAt(f: number, m: number, g: number, n: number, point: number, valuation: number, scratch: number): number;
  tabulateInverses(target: number, count: number): void;
  divideDifferences(points: number, values: number, count: number, inverses: number, k: number): void;
  expand(points: number, values: number, count: number, k: number): void;
}

let loaded: Routines | undefined;

/**
 * The resultant modulo a prime below 2^26 of two polynomials whose coefficients are polynomials. Its terms are known to
 * have degrees from `lowest` to `highest`, and the prime leaves enough points.
 */
export function wordResultant(
  f: readonly Dense<number>[],
  g: readonly Dense<number>[],
  lowest: number,
  highest: number,
  p: number,
): number[] {
  const count = highest - lowest + 1;
  if (count <= 0) return [];
  const routines = (loaded ??= instantiate(bytes) as Routines);
  const size = (h: readonly Dense<number>[]): number => h.reduce((total, c) => total + c.length + 1, 0);
  const second = size(f);
  const scratch = second + size(g);
  const points = scratch + f.length + g.length;
  const [values, inverses] = [points + count, points + 2 * count];
  const missing = 8 * (inverses + count + scratch + 2) - routines.memory.buffer.byteLength;
  if (missing > 0) routines.memory.grow(Math.ceil(missing / 65_536));
  const memory = new Float64Array(routines.memory.buffer);
  let top = 0;
  for (const c of [...f, ...g]) {
    memory[top] = c.length;
    memory.set(c, top + 1);
    top += c.length + 1;
  }
  routines.setPrime(p);
  let point = 1;
  for (let found = 0; found < count; point++) {
    const value = routines.valueAt(0, f.length - 1, 8 * second, g.length - 1, point, lowest, 8 * scratch);
    if (Number.isNaN(value)) continue;
    memory[points + found] = point;
    memory[values + found++] = value;
  }
  routines.tabulateInverses(8 * inverses, point - 1);
  for (let k = 1; k < count; k++) routines.divideDifferences(8 * points, 8 * values, count, 8 * inverses, k);
  for (let k = count - 2; k >= 0; k--) routines.expand(8 * points, 8 * values, count, k);
  const result: number[] = [];
  for (let e = 0; e <= highest; e++) result.push(e < lowest ? 0 : ((memory[values + e - lowest] + p) | 0) % p);
  while (result.at(-1) === 0) result.pop();
  return result;
}
