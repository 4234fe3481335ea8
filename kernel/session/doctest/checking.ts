import type { Failure } from "../../display/traceback";
import type { Example } from "./examples";

export interface Selection {
  /** Whether to run `# long time` examples. */
  readonly long?: boolean;
  /** The features whose `# optional` examples run. */
  readonly optional?: readonly string[];
}

const TRACEBACK = "Traceback (most recent call last):";
const NUMBER = /[+-]?\s*(?:\d+\.\d*|\.\d+|\d+)(?:[eE][+-]?\d+)?/g;

/** The comments of an example, in lower case. A `#` in a string starts none. */
function tagsOf({ source, blockTags }: Example): string {
  const comments = [...source.matchAll(/'(?:\\.|[^'\\\n])*'|"(?:\\.|[^"\\\n])*"|(#.*)/g)].map(
    ([, comment]) => comment ?? "",
  );
  return [...comments, blockTags].join(" ").toLowerCase();
}

export function isSkipped(example: Example, { long, optional = [] }: Selection): boolean {
  const tags = tagsOf(example);
  if (/\b(not tested|not implemented|known bug|py2|32-bit)\b/.test(tags) || (!long && /\blong time\b/.test(tags)))
    return true;
  const features = [...tags.matchAll(/[#,;]\s*(?:optional\s*-+|optional:?|needs)\s+([^#(]*)/g)]
    .flatMap(([, names]) => names.split(/[\s,]+/))
    .filter(Boolean);
  // `# needs sage.rings.finite_rings` names a part of Sage itself.
  return features.some((name) => !/^sage(\.|$)/.test(name) && !optional.includes(name) && !optional.includes("all"));
}

const tidy = (text: string): string =>
  text
    .trim()
    .replace(/\s+/g, " ")
    .replace(/(?<=[([{]) | (?=[)\]}])/g, "");

/** Equality, where `...` in `want` stands for any text. */
function fits(want: string, got: string): boolean {
  const [first, ...middle] = want.split("...");
  const last = middle.pop();
  if (last === undefined) return want === got;
  let at = first.length;
  for (const piece of middle) {
    const found = got.indexOf(piece, at);
    if (found < 0) return false;
    at = found + piece.length;
  }
  return got.startsWith(first) && got.endsWith(last) && at <= got.length - last.length;
}

/** A decimal numeral as an integer and a power of ten, so that a tolerance can be finer than a float. */
function decimal(text: string): [digits: bigint, exponent: number] {
  const [mantissa, exponent = "0"] = text.replace(/[\s]/g, "").toLowerCase().split("e");
  const [whole, fraction = ""] = mantissa.split(".");
  return [BigInt(whole + fraction), Math.max(-100_000, Math.min(100_000, Number(exponent))) - fraction.length];
}

function isWithin(want: string, got: string, kind: string | undefined, tolerance: string): boolean {
  const [wanted, found, allowed] = [want, got, tolerance].map(decimal);
  const bound: typeof allowed =
    kind === "abs" || wanted[0] === 0n ? allowed : [allowed[0] * wanted[0], allowed[1] + wanted[1]];
  const least = Math.min(wanted[1], found[1], bound[1]);
  const [a, b, limit] = [wanted, found, bound].map(([digits, exponent]) => digits * 10n ** BigInt(exponent - least));
  return (a - b) ** 2n <= limit ** 2n;
}

function agrees(want: string, got: string, tags: string): boolean {
  const tolerance = /(?:\b(abs|rel)\w* +)?\btol(?:erance)?\b(?: +(\d[\d.]*(?:e[+-]?\d+)?))?/.exec(tags);
  if (!tolerance) return fits(want, got);
  const [wanted, found] = [want, got].map((text) => text.match(NUMBER) ?? []);
  const [wantedShape, foundShape] = [want, got].map((text) => text.replace(NUMBER, "#").replaceAll(" ", ""));
  return (
    wanted.length === found.length &&
    fits(wantedShape, foundShape) &&
    wanted.every((number, i) => isWithin(number, found[i], tolerance[1], tolerance[2] ?? "1e-15"))
  );
}

export const failureText = ({ ename, evalue }: Failure): string => (evalue ? `${ename}: ${evalue}` : ename);

/** Whether an example's output, or its error, is what it wants. */
export function accepts(example: Example, output: string, failure?: Failure): boolean {
  const tags = tagsOf(example);
  const traceback = example.want.indexOf(TRACEBACK);
  if (traceback >= 0 !== (failure !== undefined)) return false;
  if (/\b(random|setup)\b/.test(tags)) return true;
  if (!failure) return agrees(tidy(example.want), tidy(output), tags);
  // The stack is free, and the exception may be named with its module.
  const exception =
    /^\w[^]*/m.exec(example.want.slice(traceback + TRACEBACK.length))?.[0].replace(/^(\w+\.)+(?=\w)/, "") ?? "...";
  return agrees(tidy(exception), tidy(failureText(failure)), tags);
}
