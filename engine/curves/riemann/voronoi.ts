import { floorQuotient } from "../../arithmetic/integers/bits";
import type { Complex } from "../../arithmetic/numerical/complex";
import { type Dyadic, dyadic } from "../../arithmetic/numerical/dyadic";
import { cached } from "../../core/cache";
import { guaranteed } from "../../core/errors";

export type ComplexFloat = Complex<Dyadic>;
type Site = readonly [x: bigint, y: bigint];
/** The half plane `a x + b y <= c`. */
type HalfPlane = readonly [a: bigint, b: bigint, c: bigint];

/**
 * A connected graph in the plane with one face around each site, and one outside.
 * Edge `e` is walked forwards as the dart `2e` and backwards as `2e + 1`.
 */
export interface PlaneGraph {
  readonly vertices: readonly ComplexFloat[];
  readonly edges: readonly (readonly [from: number, to: number])[];
  /** The darts that have each face on their left, in order. The outer face is last. */
  readonly faces: readonly (readonly number[])[];
}

export const tailOf = (graph: PlaneGraph, dart: number): number => graph.edges[dart >> 1][dart & 1];
export const headOf = (graph: PlaneGraph, dart: number): number => tailOf(graph, dart ^ 1);

/** Where two sides meet, in homogeneous coordinates. Neighbours on a convex polygon give a positive weight. */
const corner = ([a, b, c]: HalfPlane, [d, e, f]: HalfPlane): HalfPlane => [c * e - b * f, a * f - c * d, a * e - b * d];

/** A convex polygon, as its sides in counterclockwise order, cut by one more. */
function cut(sides: readonly HalfPlane[], side: HalfPlane): readonly HalfPlane[] {
  const excess = sides
    .map((s, i) => corner(s, sides[(i + 1) % sides.length]))
    .map(([x, y, w]) => side[0] * x + side[1] * y - side[2] * w);
  if (excess.every((e) => e <= 0n)) return sides;
  return sides.flatMap((s, i) => {
    const [start, end] = [excess.at(i - 1) ?? 0n, excess[i]];
    return start < 0n && end >= 0n ? [s, side] : start < 0n || end < 0n ? [s] : [];
  });
}

/** Corners closer than this many bits of the sites' unit are one vertex. */
const MERGED_BITS = 8n;

/** The Voronoi diagram inside a box, exactly, of sites that are multiples of `2^exponent` and many of those apart. */
export function voronoiGraph(sites: readonly Site[], exponent: number, margin: bigint): PlaneGraph {
  const extreme = (a: bigint, b: bigint): HalfPlane => [
    a,
    b,
    sites.map(([x, y]) => a * x + b * y).reduce((m, n) => (m > n ? m : n)) + margin,
  ];
  const box = [extreme(1n, 0n), extreme(0n, 1n), extreme(-1n, 0n), extreme(0n, -1n)];
  const vertices: ComplexFloat[] = [];
  const edges: [number, number][] = [];
  const [vertexIndices, darts] = [new Map<string, number>(), new Map<string, number>()];
  const vertexAt = ([x, y, w]: HalfPlane): number => {
    const [re, im] = [x, y].map((c) => floorQuotient(c + (w << (MERGED_BITS - 1n)), w << MERGED_BITS) << MERGED_BITS);
    return cached(
      vertexIndices,
      `${re} ${im}`,
      () => vertices.push({ re: dyadic(re, exponent), im: dyadic(im, exponent) }) - 1,
    );
  };
  const dartBetween = (from: number, to: number): number => {
    const opposite = darts.get(`${to} ${from}`);
    return cached(darts, `${from} ${to}`, () =>
      opposite === undefined ? 2 * edges.push([from, to]) - 2 : opposite ^ 1,
    );
  };
  const faces = sites.map(([x, y], i) => {
    const bisectors = sites
      .filter((_, j) => j !== i)
      .map(([u, v]): HalfPlane => [2n * (u - x), 2n * (v - y), u * u + v * v - x * x - y * y]);
    const sides = bisectors.reduce(cut, box);
    const corners = sides
      .map((side, k) => vertexAt(corner(side, sides[(k + 1) % sides.length])))
      .filter((v, k, all) => v !== all.at(k - 1));
    return corners.map((v, k) => dartBetween(v, corners[(k + 1) % corners.length]));
  });
  const outward = new Map(
    edges.flatMap(([from, to], e) => (darts.has(`${to} ${from}`) ? [] : [[to, 2 * e + 1] as const])),
  );
  const outer = [...outward.values()].slice(0, 1);
  while (outer.length < outward.size)
    outer.push(guaranteed(outward.get(edges[outer[outer.length - 1] >> 1][0]), "next side of the box"));
  return { vertices, edges, faces: [...faces, outer] };
}
