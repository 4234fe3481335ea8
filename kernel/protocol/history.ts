import type { Content } from "./wire";

/** How many cells are remembered. */
const CAPACITY = 1_000;

interface Entry {
  readonly line: number;
  readonly code: string;
  output?: string;
}

const globPattern = (glob: string): RegExp =>
  new RegExp(
    `^${glob
      .replace(/[\\^$.+()[\]{}|]/g, "\\$&")
      .replace(/\*+/g, ".*")
      .replaceAll("?", ".")}$`,
    "s",
  );

/** The latest cells of this kernel, which is session 1. */
export class History {
  private readonly entries: Entry[] = [];

  add(line: number, code: string): Entry {
    const entry = { line, code };
    if (this.entries.push(entry) > CAPACITY) this.entries.shift();
    return entry;
  }

  private select({ hist_access_type: access, start, stop, n, pattern, unique }: Content): Entry[] {
    if (access === "range")
      return this.entries.filter(({ line }) => line >= Number(start ?? 0) && line < Number(stop || Infinity));
    const wanted = globPattern(access === "search" ? String(pattern ?? "*") : "*");
    const found = this.entries.filter(({ code }) => wanted.test(code));
    const distinct = unique ? [...new Map(found.map((entry) => [entry.code, entry])).values()] : found;
    return typeof n === "number" ? distinct.slice(Math.max(0, distinct.length - n)) : distinct;
  }

  answer(request: Content): unknown[] {
    return this.select(request).map(({ line, code, output }) => [
      1,
      line,
      request.output ? [code, output ?? null] : code,
    ]);
  }
}
