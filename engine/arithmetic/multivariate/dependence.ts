import type { Ring } from "../../core/ring";

/** Finds the linear relations among vectors over a field as they arrive. Missing entries are zero. */
export class DependenceFinder<T> {
  private readonly rows: { pivot: number; vector: T[]; combination: T[] }[] = [];

  constructor(private readonly field: Ring<T>) {}

  private addMultiple(target: T[], source: readonly T[], scale: T): void {
    const { field } = this;
    while (target.length < source.length) target.push(field.zero);
    for (let i = 0; i < source.length; i++)
      if (!field.isZero(source[i])) target[i] = field.add(target[i], field.multiply(scale, source[i]));
  }

  /** The `c` with `given + sum(c[i]*kept[i]) = 0` for the vectors kept so far; if there is none, keeps `given`. */
  offer(given: readonly T[]): T[] | undefined {
    const { field, rows } = this;
    const vector = given.slice();
    const combination = rows.map(() => field.zero);
    for (const row of rows) {
      if (row.pivot >= vector.length || field.isZero(vector[row.pivot])) continue;
      const scale = field.negate(vector[row.pivot]);
      this.addMultiple(vector, row.vector, scale);
      this.addMultiple(combination, row.combination, scale);
    }
    const pivot = vector.findIndex((c) => !field.isZero(c));
    if (pivot < 0) return combination;
    const inverse = field.inverse(vector[pivot]);
    const scaled = (values: readonly T[]): T[] => values.map((c) => (field.isZero(c) ? c : field.multiply(c, inverse)));
    rows.push({ pivot, vector: scaled(vector), combination: scaled([...combination, field.one]) });
    return undefined;
  }
}

/** A basis of the `c` with `sum(c[i]*vectors[i]) = 0`. */
export function linearRelations<T>(field: Ring<T>, vectors: readonly (readonly T[])[]): T[][] {
  const finder = new DependenceFinder(field);
  const kept: number[] = [];
  return vectors.flatMap((vector, i) => {
    const combination = finder.offer(vector);
    if (!combination) kept.push(i);
    return combination
      ? [vectors.map((_, j) => (j === i ? field.one : (combination[kept.indexOf(j)] ?? field.zero)))]
      : [];
  });
}

/** The monic polynomial of least degree that annihilates the sequence `start, next(start), ...`. */
export function firstRelation<T, V>(
  field: Ring<T>,
  start: V,
  next: (value: V) => V,
  coordinates: (value: V) => readonly T[],
): T[] {
  const finder = new DependenceFinder(field);
  for (let value = start; ; value = next(value)) {
    const relation = finder.offer(coordinates(value));
    if (relation) return [...relation, field.one];
  }
}
