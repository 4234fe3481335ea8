import type { Word } from "./words";

/** The order of a presented group by Todd and Coxeter's enumeration; `undefined` if that needs over `limit` cosets. */
export function enumerateCosets(count: number, relators: readonly Word[], limit: number): number | undefined {
  const width = 2 * count;
  const column = (letter: number): number => (letter > 0 ? 2 * letter - 2 : -2 * letter - 1);
  const rules = [...relators.map((word) => word.map(column)), ...Array.from({ length: width }, (_, c) => [c, c ^ 1])];
  const parents: number[] = [];
  const table: number[] = [];

  function create(): number {
    for (let c = 0; c < width; c++) table.push(-1);
    return parents.push(parents.length) - 1;
  }

  function find(coset: number): number {
    while (parents[coset] !== coset) coset = parents[coset] = parents[parents[coset]];
    return coset;
  }

  function step(from: number, c: number): number {
    if (table[from * width + c] < 0) {
      const fresh = create();
      table[from * width + c] = fresh;
      table[fresh * width + (c ^ 1)] = from;
    }
    return find(table[from * width + c]);
  }

  function identify(first: number, second: number): void {
    for (const pending = [[first, second]]; pending.length > 0;) {
      const [kept, lost] = (pending.pop() ?? []).map(find).sort((a, b) => a - b);
      if (kept === lost) continue;
      parents[lost] = kept;
      for (let c = 0; c < width; c++) {
        if (table[kept * width + c] < 0) table[kept * width + c] = table[lost * width + c];
        else if (table[lost * width + c] >= 0) pending.push([table[kept * width + c], table[lost * width + c]]);
      }
    }
  }

  for (let coset = create(); coset < parents.length; coset++) {
    if (parents.length > limit) return undefined;
    for (const rule of rules) if (find(coset) === coset) identify(rule.reduce(step, coset), coset);
  }
  return parents.filter((parent, coset) => parent === coset).length;
}
