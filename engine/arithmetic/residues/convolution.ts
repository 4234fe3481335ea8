import { cached } from "../../core/cache";
import { MemoryError } from "../../core/errors";
import type { Dense } from "../../core/ring";
import { jacobiOfNumbers } from "../integers/modular";
import { bytes } from "../wasm/generated/convolution";
import { instantiate, type WasmMemory } from "../wasm/instantiate";
import type { SmallResidues } from "./ring";

/** The transforms reach products of this length. */
const LONGEST_PRODUCT = 1 << 24;
/** Below this length of the shorter factor the schoolbook product wins (`npm run bench -- product`). */
const TRANSFORM_FROM_LENGTH = 96;
/** This many products of two residues fit in a signed 64-bit sum. */
const PRODUCTS_A_SUM = 1 << 11;
const PAGE_BYTES = 1 << 16;

interface Convolution {
  readonly memory: WasmMemory;
  transformProduct(
    f: number,
    fLength: number,
    g: number,
    gLength: number,
    size: number,
    modulus: number,
    target: number,
  ): void;
  productModulo(
    p: number,
    nonResidue: number,
    f: number,
    fLength: number,
    g: number,
    gLength: number,
    size: number,
    target: number,
  ): void;
  addMultiple(sums: number, g: number, length: number, c: number): void;
  reduceSums(target: number, length: number, modulus: number): void;
  euclid(f: number, fLength: number, g: number, gLength: number, modulus: number): void;
  denseProduct(f: number, fLength: number, g: number, gLength: number, modulus: number, target: number): void;
  denseDivision(
    f: number,
    fLength: number,
    g: number,
    gLength: number,
    inverse: number,
    modulus: number,
    target: number,
  ): void;
}

let instance: Convolution | undefined;
let words = new Int32Array(0);

/** Copies the operands in, `f` to the address zero, and gives the addresses of `g` and of `spare` free bytes. */
function load(f: Dense<number>, g: Dense<number>, spare: number): [Convolution, second: number, target: number] {
  instance ??= instantiate(bytes) as Convolution;
  const second = (f.length + 7) & ~3;
  const target = second + ((g.length + 7) & ~3);
  if (4 * target + spare > words.byteLength) {
    instance.memory.grow(Math.max(0, Math.ceil((4 * target + spare - instance.memory.buffer.byteLength) / PAGE_BYTES)));
    words = new Int32Array(instance.memory.buffer);
  }
  words.set(f);
  words.set(g, second);
  words.fill(0, second + g.length, target);
  return [instance, 4 * second, 4 * target];
}

/** The words from an address on, without their last zeros. */
function read(address: number, length: number): number[] {
  const [source, start] = [words, address >> 2];
  while (length > 0 && source[start + length - 1] === 0) length--;
  const f = new Array<number>(length);
  for (let i = 0; i < length; i++) f[i] = source[start + i];
  return f;
}

/** The product modulo a number below 2^26. */
export function vectorProduct(f: Dense<number>, g: Dense<number>, base: SmallResidues): Dense<number> {
  const { modulus } = base;
  if (f.length > g.length) return vectorProduct(g, f, base);
  const length = f.length + g.length - 1;
  if (length > LONGEST_PRODUCT) throw new MemoryError("the product of these polynomials is too long");
  const size = 1 << (32 - Math.clz32(length - 1));
  const [wasm, second, target] = load(f, g, 17 * size + 64);
  if (f.length < TRANSFORM_FROM_LENGTH) wasm.denseProduct(0, f.length, second, g.length, modulus, target);
  else if (base.isField && (modulus - 1) % (size >> 2) === 0) {
    // The field has the roots of unity itself.
    let nonResidue = 2;
    while (jacobiOfNumbers(nonResidue, modulus) > 0) nonResidue++;
    wasm.productModulo(modulus, nonResidue, 0, f.length, f === g ? 0 : second, g.length, size, target);
  } else wasm.transformProduct(0, f.length, f === g ? 0 : second, g.length, size, modulus, target);
  return read(target, length);
}

/** Long division by a `g` whose leading coefficient has the given inverse. It or the quotient is shorter than 2^11. */
export function vectorDivision(
  f: Dense<number>,
  g: Dense<number>,
  inverse: number,
  modulus: number,
): [Dense<number>, Dense<number>] {
  const [wasm, second, target] = load(f, g, 8 * f.length + 64);
  wasm.denseDivision(0, f.length, second, g.length, inverse, modulus, target);
  return [read(target + 4 * (g.length - 1), f.length - g.length + 1), read(target, g.length - 1)];
}

/** A greatest common divisor modulo a prime, not yet monic. */
export function vectorGcd(f: Dense<number>, g: Dense<number>, modulus: number): Dense<number> {
  const [wasm, second] = load(f, g, 64);
  words.fill(0, f.length, second >> 2);
  wasm.euclid(0, f.length, second, g.length, modulus);
  const first = read(0, f.length);
  return first.length > 0 ? first : read(second, g.length);
}

// A composition combines the same powers many times, and typed arrays are copied much faster than plain ones.
const typedCopies = new WeakMap<Dense<number>, Int32Array>();

/** The sum of `scalars[i]*polynomials[i]`, none of which is longer than `length`; `undefined` if it could overflow. */
export function vectorCombination(
  scalars: readonly number[],
  polynomials: readonly Dense<number>[],
  length: number,
  modulus: number,
): Dense<number> | undefined {
  if (scalars.length >= PRODUCTS_A_SUM) return undefined;
  const [wasm, , row] = load([], [], 12 * length + 128);
  const sums = row + 4 * ((length + 7) & ~3);
  words.fill(0, sums >> 2, (sums >> 2) + 2 * length + 8);
  for (const [i, c] of scalars.entries()) {
    const f = polynomials[i];
    words.set(c === 1 ? f : cached(typedCopies, f, () => new Int32Array(f)), row >> 2);
    words.fill(0, (row >> 2) + f.length, (row >> 2) + f.length + 3);
    wasm.addMultiple(sums, row, f.length, c);
  }
  wasm.reduceSums(sums, length, modulus);
  return read(sums, length);
}
