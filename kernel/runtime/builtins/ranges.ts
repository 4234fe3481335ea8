import { INFINITY, MINUS_INFINITY, ValueError } from "../../../engine/host";
import { generator, toArray } from "../containers/iteration";
import { Range } from "../containers/range";
import { isNone, toFloat, truth } from "../conversions";
import { checkListLength } from "../limits";
import { callMethod, specialMethod, toCallable } from "../objects/attributes";
import { ELLIPSIS } from "../objects/classes";
import { natives } from "../objects/functions";
import { add, binary, holds } from "../operators";

/** With rounded numbers, an end this near, as a part of a step, counts as reached. */
const ENDPOINT_TOLERANCE = 1e-5;

function isExact(value: unknown): boolean {
  if (typeof value === "number") return false;
  const parent = specialMethod(value, "parent")?.(value);
  return !specialMethod(parent, "is_exact") || truth(callMethod(parent, "is_exact"));
}

function* stepping(start: unknown, end: unknown, step: unknown, includesEnd: boolean): Generator<unknown> {
  if (isNone(end) || end === INFINITY || end === MINUS_INFINITY)
    for (let value = start; ; value = add(value, step)) yield value;
  const span = binary("/", binary("-", end, start), step);
  const estimate = toFloat(span);
  const nearest = Math.round(estimate);
  const side = isExact(span)
    ? holds("==", span, BigInt(nearest))
      ? 0
      : holds("<", span, BigInt(nearest))
        ? -1
        : 1
    : Math.abs(estimate - nearest) < ENDPOINT_TOLERANCE
      ? 0
      : estimate - nearest;
  const count = side > 0 ? nearest + 1 : nearest;
  // Adding zero moves a value into the ring that the three numbers share.
  const zero = binary("*", 0n, add(add(start, end), step));
  let value = add(start, zero);
  for (let i = 0; i < count; i++, value = add(value, step)) yield value;
  if (includesEnd && side === 0 && nearest >= 0) yield add(end, zero);
}

/** The values from `start` in steps of `step`; without an `end` they go on for ever. */
function progression(start: unknown, end: unknown, step: unknown, includesEnd: boolean): Iterable<unknown> {
  if (!truth(step)) throw new ValueError("step argument must not be zero");
  if (typeof start !== "bigint" || typeof end !== "bigint" || typeof step !== "bigint")
    return stepping(start, end, step, includesEnd);
  return new Range(start, includesEnd ? end + (step > 0n ? 1n : -1n) : end, step);
}

/** The values of `[a, b..c, d]`. The two values before the first dots give the step. */
function* ellipsisValues(items: readonly unknown[], given: unknown, mayBeEndless: boolean): Generator<unknown> {
  const first = items.indexOf(ELLIPSIS);
  const step = given ?? (first >= 2 ? binary("-", items[first - 1], items[first - 2]) : 1n);
  let start = items[0];
  for (let i = 0; i < items.length; i++) {
    const isDots = items[i] === ELLIPSIS;
    const end = items[i + 1];
    if (!isDots) start = items[i];
    if (!isDots && end !== ELLIPSIS) yield start;
    if (!isDots) continue;
    if (!mayBeEndless && (end === undefined || end === INFINITY))
      throw new ValueError("a list needs an end after '..'; (a..) is an endless iterator");
    const values = progression(start, end, step, true);
    if (!mayBeEndless && values instanceof Range) checkListLength(Number(values.count));
    for (const value of values) {
      start = add(value, step);
      yield value;
    }
    i++;
  }
}

export const ellipsisList = (items: unknown[], step: unknown): unknown[] => toArray(ellipsisValues(items, step, false));
export const ellipsisIterator = (items: unknown[], step: unknown): unknown =>
  generator("", ellipsisValues(items, step, true));

function sageRange(
  first: unknown,
  end: unknown,
  step: unknown = 1n,
  universe?: unknown,
  _coerce?: unknown,
  includesEnd?: unknown,
): Iterable<unknown> {
  const bounds = isNone(end) ? [0n, first, step] : [first, end, step];
  const [start, stop, stride] = isNone(universe) ? bounds : bounds.map((bound) => toCallable(universe)(bound));
  return progression(start, stop, stride, truth(includesEnd));
}

export function rangeBuiltins(): Record<string, unknown> {
  const parameters = "start, end?, step?, universe?, coerce?, include_endpoint?";
  const lazily = (...args: Parameters<typeof sageRange>): unknown =>
    generator("", sageRange(...args)[Symbol.iterator]());
  return natives({
    [`srange(${parameters}) The list of numbers from start up to, but not including, end. They may be rational or real.`]:
      (...args: Parameters<typeof sageRange>) => toArray(sageRange(...args)),
    [`xsrange(${parameters}) The numbers of srange, one at a time.`]: lazily,
    [`sxrange(${parameters}) The numbers of srange, one at a time.`]: lazily,
    "ellipsis_range(*items, step?) What [a, b..c] means, with Ellipsis for the dots.": ellipsisList,
    "ellipsis_iter(*items, step?) What (a, b..c) means, with Ellipsis for the dots.": ellipsisIterator,
  });
}
