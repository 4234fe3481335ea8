/** All the tuples of one length, the last item changing fastest. */
export function* tuplesOf<T>(items: Iterable<T>, length: number): Generator<T[]> {
  if (length === 0) yield [];
  else for (const head of items) for (const tail of tuplesOf(items, length - 1)) yield [head, ...tail];
}
