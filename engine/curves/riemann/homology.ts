import { floorQuotient } from "../../arithmetic/integers/bits";
import { integers } from "../../arithmetic/integers/ring";
import { addMultiple, combineRows, dot, identityRows, type Rows, tabulate } from "../../arithmetic/linear/matrix";
import type { Covering } from "./covering";
import { tailOf } from "./voronoi";

/** A closed path on the surface. The dart `d` that starts on sheet `s` is numbered `d * degree + s`. */
export type Cycle = readonly number[];

/** The graph of a covering, lifted to the surface, where its faces are discs. */
export class LiftedGraph {
  /** The boundaries of the discs. */
  readonly faces: Cycle[] = [];
  /** The darts from the base point to each vertex, in a spanning tree. */
  readonly paths = new Map<number, number[]>();
  /** Cycles that are a basis of the homology. */
  readonly cycles: Cycle[];
  /** Their intersection numbers. */
  readonly intersections: bigint[][];
  private readonly successors: number[] = [];
  private readonly tree = new Set<number>();

  constructor(private readonly covering: Covering) {
    const { graph, degree, permutations } = covering;
    for (const face of graph.faces) {
      face.forEach((dart, i) =>
        permutations[dart].forEach(
          (image, sheet) => (this.successors[dart * degree + sheet] = face[(i + 1) % face.length] * degree + image),
        ),
      );
    }
    const faceOf: number[] = [];
    this.successors.forEach((_, first) => {
      if (faceOf[first] !== undefined) return;
      const face: number[] = [];
      for (let dart = first; faceOf[dart] === undefined; dart = this.successors[dart])
        faceOf[(face[face.length] = dart)] = this.faces.length;
      this.faces.push(face);
    });
    const root = covering.walks[0].dart * degree;
    this.growTree(root);
    const loops = this.leftOver(faceOf);
    this.cycles = loops.map((dart) => [
      ...this.pathTo(dart),
      dart,
      ...this.pathTo(this.reverse(dart))
        .map((d) => this.reverse(d))
        .reverse(),
    ]);
    this.intersections = this.intersect(loops, root);
  }

  reverse(dart: number): number {
    const { degree, permutations } = this.covering;
    const below = Math.floor(dart / degree);
    return (below ^ 1) * degree + permutations[below][dart % degree];
  }

  /** The vertex `v` on sheet `s` is numbered `v * degree + s`. */
  private tail(dart: number): number {
    const { degree, graph } = this.covering;
    return tailOf(graph, Math.floor(dart / degree)) * degree + (dart % degree);
  }

  private pathTo(dart: number): number[] {
    return this.paths.get(this.tail(dart)) ?? [];
  }

  /** The next dart around the same vertex. */
  private turn(dart: number): number {
    return this.successors[this.reverse(dart)];
  }

  private growTree(root: number): void {
    this.paths.set(this.tail(root), []);
    const queue = [root];
    for (const first of queue) {
      let dart = first;
      do {
        const back = this.reverse(dart);
        if (!this.paths.has(this.tail(back))) {
          this.paths.set(this.tail(back), [...this.pathTo(dart), dart]);
          this.tree.add(dart).add(back);
          queue.push(back);
        }
      } while ((dart = this.turn(dart)) !== first);
    }
  }

  /** The edges that neither the tree nor a spanning tree of the faces uses (Eppstein's tree-cotree decomposition). */
  private leftOver(faceOf: readonly number[]): number[] {
    const parents = this.faces.map((_, i) => i);
    const find = (face: number): number => (parents[face] === face ? face : (parents[face] = find(parents[face])));
    return [...this.successors.keys()].filter((dart) => {
      if (this.tree.has(dart) || dart > this.reverse(dart)) return false;
      const [left, right] = [find(faceOf[dart]), find(faceOf[this.reverse(dart)])];
      parents[left] = right;
      return left === right;
    });
  }

  /** With the tree shrunk to a point, two loops cross exactly when their ends alternate around it. */
  private intersect(loops: readonly number[], root: number): bigint[][] {
    const positions = new Map<number, number>();
    for (let dart = root; !positions.has(dart); dart = this.tree.has(dart) ? this.successors[dart] : this.turn(dart))
      positions.set(dart, positions.size);
    const ends = loops.map((dart) => [dart, this.reverse(dart)].map((end) => positions.get(end) ?? 0));
    const isBetween = ([from, to]: readonly number[], x: number): bigint =>
      (x - from + positions.size) % positions.size < (to - from + positions.size) % positions.size ? 1n : 0n;
    return tabulate(loops.length, loops.length, (i, j) =>
      i === j ? 0n : isBetween(ends[i], ends[j][1]) - isBetween(ends[i], ends[j][0]),
    );
  }
}

/** Rows `a_1, …, a_g, b_1, …, b_g` on which a unimodular alternating form is the standard one. */
export function symplecticBasis(form: Rows<bigint>): bigint[][] {
  const pairing = (u: readonly bigint[], v: readonly bigint[]): bigint =>
    dot(integers, combineRows(integers, u, form), v);
  const rest = identityRows(integers, form.length);
  const [first, second]: bigint[][][] = [[], []];
  for (let a; (a = rest.shift());) {
    // Euclid's algorithm leaves one vector that meets `a`, and it meets it once.
    for (let k = 1; k < rest.length; k++) {
      while (pairing(a, rest[k]) !== 0n) {
        addMultiple(integers, rest[0], -floorQuotient(pairing(a, rest[0]), pairing(a, rest[k])), rest[k]);
        [rest[0], rest[k]] = [rest[k], rest[0]];
      }
    }
    const sign = pairing(a, rest[0]);
    const b = rest.splice(0, 1)[0].map((c) => sign * c);
    for (const v of rest) addMultiple(integers, v, pairing(b, v), a);
    first.push(a);
    second.push(b);
  }
  return [...first, ...second];
}
