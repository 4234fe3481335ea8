import { equal, tuple, ValueError } from "../../../engine/host";
import { filtered, iteratorClasses, mapped, stepsOver } from "../builtins/iterables";
import { iterate, PythonIterator, toArray } from "../containers/iteration";
import { countOr, isNone, toCount, truth } from "../conversions";
import { toCallable } from "../objects/attributes";
import { asClass } from "../objects/classes";
import { native, natives } from "../objects/functions";
import { add } from "../operators";

/** The tuples of `count` indices in lexicographic order, where `choices` gives those that may follow a prefix. */
function* selections(
  pool: (place: number) => readonly unknown[],
  count: number,
  range: (chosen: readonly number[]) => [from: number, to: number],
  mayRepeat = true,
): Generator<unknown> {
  if (count < 0) throw new ValueError("r must be non-negative");
  const chosen: number[] = [];
  for (let next = range(chosen)[0]; ;) {
    if (chosen.length === count) yield tuple(chosen.map((index, place) => pool(place)[index]));
    while (!mayRepeat && chosen.includes(next)) next++;
    if (chosen.length < count && next < range(chosen)[1]) {
      chosen.push(next);
      next = range(chosen)[0];
    } else if (chosen.length === 0) return;
    else next = chosen.splice(-1)[0] + 1;
  }
}

function* chain(iterables: unknown): Generator<unknown> {
  for (const values of iterate(iterables)) yield* iterate(values);
}

function* slice(values: unknown, bounds: readonly unknown[]): Generator<unknown> {
  const [start, stop, step] =
    bounds.length === 1
      ? [0, countOr(bounds[0], Infinity), 1]
      : [countOr(bounds[0], 0), countOr(bounds[1], Infinity), countOr(bounds[2], 1)];
  if (start < 0 || stop < 0 || step < 1)
    throw new ValueError("the bounds of islice() must not be negative, and its step must be positive");
  const steps = stepsOver(values);
  for (let i = 0, next; i < stop && !(next = steps.next()).done; i++)
    if (i >= start && (i - start) % step === 0) yield next.value;
}

function* groupBy(values: unknown, key: unknown): Generator<unknown> {
  const steps = mapped(iterate(values), (item) => [isNone(key) ? item : toCallable(key)(item), item]) as Iterator<
    unknown[]
  >;
  let next = steps.next();
  let current = 0;
  function* group(label: unknown, number: number): Generator<unknown> {
    for (; number === current && !next.done && equal(next.value[0], label); next = steps.next()) yield next.value[1];
  }
  while (!next.done) {
    const [label] = next.value;
    yield tuple([label, new PythonIterator(group(label, current))]);
    for (current++; !next.done && equal(next.value[0], label);) next = steps.next();
  }
}

function tee(values: unknown, count: unknown): unknown {
  const steps = stepsOver(values);
  const queues = Array.from({ length: countOr(count, 2) }, (): unknown[] => []);
  function* branch(queue: unknown[]): Generator<unknown> {
    for (let next; queue.length > 0 || !(next = steps.next()).done; yield queue.shift()) {
      if (queue.length === 0) for (const each of queues) each.push(next?.value);
    }
  }
  return tuple(queues.map((queue) => new PythonIterator(branch(queue))));
}

export function itertoolsModule(): Record<string, unknown> {
  const classes = iteratorClasses(
    {
      *"accumulate(iterable, func?, *, initial?)"(values, combine, initial) {
        let total: unknown = initial ?? undefined;
        if (total !== undefined) yield total;
        for (const item of iterate(values))
          yield (total = total === undefined ? item : (isNone(combine) ? add : toCallable(combine))(total, item));
      },
      "chain(*iterables)": chain,
      "combinations(iterable, r)": (values, r) => {
        const [pool, count] = [toArray(values), toCount(r)];
        return selections(
          () => pool,
          count,
          (chosen) => [(chosen.at(-1) ?? -1) + 1, pool.length - count + chosen.length + 1],
        );
      },
      "combinations_with_replacement(iterable, r)": (values, r) => {
        const pool = toArray(values);
        return selections(
          () => pool,
          toCount(r),
          (chosen) => [chosen.at(-1) ?? 0, pool.length],
        );
      },
      "permutations(iterable, r?)": (values, r) => {
        const pool = toArray(values);
        const count = countOr(r, pool.length);
        return selections(
          () => pool,
          count,
          () => [0, count > pool.length ? 0 : pool.length],
          false,
        );
      },
      "product(*iterables, repeat?)": (all: unknown[], repeat) => {
        const pools = all.map(toArray);
        const pool = (place: number): unknown[] => pools[place % pools.length] ?? [];
        return selections(pool, pools.length * countOr(repeat, 1), (chosen) => [0, pool(chosen.length).length]);
      },
      *"compress(data, selectors)"(values, selectors) {
        const steps = stepsOver(selectors);
        for (const item of iterate(values)) {
          const selector = steps.next();
          if (selector.done) return;
          if (truth(selector.value)) yield item;
        }
      },
      *"count(start?, step?)"(start = 0n, step = 1n) {
        for (let value = start; ; value = add(value, step)) yield value;
      },
      *"cycle(iterable)"(values) {
        const seen: unknown[] = [];
        for (const item of iterate(values)) yield seen[seen.push(item) - 1];
        while (seen.length > 0) yield* seen;
      },
      *"dropwhile(predicate, iterable)"(test, values) {
        let isDropping = true;
        for (const item of iterate(values)) if (!(isDropping &&= truth(toCallable(test)(item)))) yield item;
      },
      *"takewhile(predicate, iterable)"(test, values) {
        for (const item of iterate(values)) {
          if (!truth(toCallable(test)(item))) return;
          yield item;
        }
      },
      "filterfalse(predicate, iterable)": (test, values) => filtered(iterate(values), test, false),
      "groupby(iterable, key?)": groupBy,
      "islice(iterable, *bounds)": slice,
      *"pairwise(iterable)"(values) {
        let previous: unknown;
        for (const item of iterate(values)) {
          if (previous !== undefined) yield tuple([previous, item]);
          previous = item;
        }
      },
      *"repeat(object, times?)"(value, times) {
        for (let left = countOr(times, Infinity); left > 0; left--) yield value;
      },
      "starmap(function, iterable)": (callee, values) =>
        mapped(iterate(values), (args) => toCallable(callee)(...toArray(args))),
      *"zip_longest(*iterables, fillvalue?)"(all: unknown[], fill = null) {
        const iterators = all.map(stepsOver);
        for (let steps; (steps = iterators.map((iterator) => iterator.next())).some(({ done }) => !done);)
          yield tuple(steps.map((step) => (step.done ? fill : step.value)));
      },
    },
    "itertools",
  );
  asClass(classes.chain)?.assign(
    "from_iterable",
    native("from_iterable(iterables)", (iterables) => new PythonIterator(chain(iterables))),
  );
  return { ...classes, ...natives({ "tee(iterable, n?)": tee }) };
}
