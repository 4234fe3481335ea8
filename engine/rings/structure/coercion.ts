import type { RingParent } from "./parent";

/** A ring homomorphism on bare values. */
export type Coercion<T = unknown> = (value: unknown) => T;

/** A ring as the result of applying `over` to `base`. */
export interface Construction {
  readonly base: RingParent;
  /** The variables that this step adjoins; none for a fraction field. */
  readonly variables: readonly string[];
  /** Of two steps that adjoin the same variables, the one of higher rank absorbs the other. */
  readonly rank: number;
  over(base: RingParent): RingParent | undefined;
}

export const RANKS = { fractions: 0, polynomials: 1, multivariate: 2, quotient: 3, powerSeries: 4, laurentSeries: 5 };

type PairCache<V> = WeakMap<RingParent, WeakMap<RingParent, V | null>>;

function byPair<V>(
  cache: PairCache<V>,
  a: RingParent,
  b: RingParent,
  find: (a: RingParent, b: RingParent) => V | undefined,
): V | undefined {
  let row = cache.get(a);
  if (!row) cache.set(a, (row = new WeakMap()));
  let value = row.get(b);
  if (value === undefined) row.set(b, (value = find(a, b) ?? null));
  return value ?? undefined;
}

const coercions: PairCache<Coercion> = new WeakMap();
const commonParents: PairCache<RingParent> = new WeakMap();
const identity: Coercion = (value) => value;

function findCoercion(source: RingParent, target: RingParent): Coercion | undefined {
  if (!source.isIntegerRing()) return target.findCoercion(source);
  return (n) => target.arithmetic.fromInteger(n as bigint);
}

/** The canonical map between two rings, if there is one. */
export function coercion<T>(source: RingParent, target: RingParent<T>): Coercion<T> | undefined {
  return (source === target ? identity : byPair(coercions, source, target, findCoercion)) as Coercion<T> | undefined;
}

/** Makes `map` the canonical map between two rings. */
export function registerCoercion<T>(source: RingParent, target: RingParent<T>, map: Coercion<T>): void {
  coercions.set(source, (coercions.get(source) ?? new WeakMap()).set(target, map));
  commonParents.get(source)?.delete(target);
  commonParents.get(target)?.delete(source);
}

/** The variables of all the steps by which `ring` is built. */
function towerVariables(ring: RingParent): string[] {
  const step = ring.construction?.();
  return step ? [...towerVariables(step.base), ...step.variables] : [];
}

const within = (some: readonly string[], all: readonly string[]): boolean => some.every((name) => all.includes(name));

/** The last step of `a`, over a base wide enough to take in `b`: `ZZ[x]` and `QQ` give `QQ[x]`. */
function widened(a: RingParent, b: RingParent): RingParent | undefined {
  const step = a.construction?.();
  if (!step) return undefined;
  const other = b.construction?.();
  const absorbs =
    other && other.variables.length > 0 && other.rank <= step.rank && within(other.variables, step.variables);
  if (!absorbs && !within(towerVariables(b), towerVariables(step.base))) return undefined;
  const base = commonParent(step.base, absorbs ? other.base : b);
  const result = base && step.over(base);
  return result && coercion(a, result) && coercion(b, result) ? result : undefined;
}

function findCommonParent(a: RingParent, b: RingParent): RingParent | undefined {
  if (coercion(b, a)) return a;
  if (coercion(a, b)) return b;
  return a.commonParentWith?.(b) ?? b.commonParentWith?.(a) ?? widened(a, b) ?? widened(b, a);
}

/** The ring in which elements of `a` and `b` meet, if there is one. */
export function commonParent(a: RingParent, b: RingParent): RingParent | undefined {
  return a === b ? a : byPair(commonParents, a, b, findCommonParent);
}
