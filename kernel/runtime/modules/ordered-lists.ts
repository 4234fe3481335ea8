import { IndexError, TypeError } from "../../../engine/host";
import { getItem, length } from "../containers/items";
import { toArray } from "../containers/iteration";
import { sorted } from "../containers/lists";
import { countOr, isNone, toCount } from "../conversions";
import { callMethod, toCallable } from "../objects/attributes";
import { type Native, natives } from "../objects/functions";
import { isLess } from "../operators";

function asHeap(value: unknown): unknown[] {
  if (!Array.isArray(value)) throw new TypeError("heap argument must be a list");
  return value as unknown[];
}

/** Moves the item at `at` towards `root` until it is in order. */
function raise(heap: unknown[], root: number, at: number): void {
  const item = heap[at];
  for (let parent; at > root && isLess(item, heap[(parent = (at - 1) >> 1)]); at = parent) heap[at] = heap[parent];
  heap[at] = item;
}

/** Sinks the item at `root` to a leaf and raises it again (Floyd). */
function sink(heap: unknown[], root: number): void {
  const item = heap[root];
  let at = root;
  for (let child; (child = 2 * at + 1) < heap.length; at = child) {
    if (child + 1 < heap.length && !isLess(heap[child], heap[child + 1])) child++;
    heap[at] = heap[child];
  }
  heap[at] = item;
  raise(heap, root, at);
}

function replaceTop(heap: unknown[], item: unknown): unknown {
  if (heap.length === 0) throw new IndexError("index out of range");
  const [top] = heap.splice(0, 1, item);
  sink(heap, 0);
  return top;
}

export function heapqModule(): Record<string, unknown> {
  return natives({
    "heappush(heap, item)": (heap, item) => raise(asHeap(heap), 0, asHeap(heap).push(item) - 1),
    "heappop(heap)": (heap) =>
      asHeap(heap).length === 1 ? asHeap(heap).pop() : replaceTop(asHeap(heap), asHeap(heap).pop()),
    "heapreplace(heap, item)": (heap, item) => replaceTop(asHeap(heap), item),
    "heappushpop(heap, item)": (heap, item) =>
      asHeap(heap).length > 0 && isLess(asHeap(heap)[0], item) ? replaceTop(asHeap(heap), item) : item,
    "heapify(x)": (heap) => {
      for (let root = (asHeap(heap).length >> 1) - 1; root >= 0; root--) sink(asHeap(heap), root);
    },
    "nsmallest(n, iterable, key?)": (count, values, key) => sorted(toArray(values), key).slice(0, toCount(count)),
    "nlargest(n, iterable, key?)": (count, values, key) => sorted(toArray(values), key, true).slice(0, toCount(count)),
  });
}

export function bisectModule(): Record<string, unknown> {
  const keyed = (key: unknown, item: unknown): unknown => (isNone(key) ? item : toCallable(key)(item));
  const table: Record<string, Native> = {};
  for (const suffix of ["", "_right", "_left"]) {
    const place = (items: unknown, value: unknown, from: unknown, to: unknown, key: unknown): bigint => {
      let [low, high] = [countOr(from, 0), countOr(to, length(items))];
      while (low < high) {
        const middle = Math.floor((low + high) / 2);
        const item = keyed(key, getItem(items, BigInt(middle)));
        if (suffix === "_left" ? isLess(item, value) : !isLess(value, item)) low = middle + 1;
        else high = middle;
      }
      return BigInt(low);
    };
    table[`bisect${suffix}(a, x, lo?, hi?, *, key?)`] = place;
    table[`insort${suffix}(a, x, lo?, hi?, *, key?)`] = (items, value, from, to, key) =>
      callMethod(items, "insert", place(items, keyed(key, value), from, to, key), value);
  }
  return natives(table);
}
