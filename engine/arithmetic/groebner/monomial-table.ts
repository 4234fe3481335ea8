import { type Monomial, monomialDegree, monomialProduct, monomialsEqual } from "../multivariate/monomials";

/** Numbers monomials, so that F4 works on small integers. The hash is linear: that of a product is a sum. */
export class MonomialTable {
  readonly monomials: Monomial[] = [];
  readonly degrees: number[] = [];
  /** If `a` divides `b`, the bits of its mask are among those of `b`'s. */
  readonly masks: number[] = [];
  private readonly hashes: number[] = [];
  /** All exponents in one double where the degree is below `radix`, else -1. */
  private readonly packed: number[] = [];
  private readonly radix: number;
  private readonly maskBits: number;
  private slots = new Int32Array(16).fill(-1);

  constructor(size: number) {
    this.radix = 2 ** Math.floor(52 / Math.max(size, 1));
    this.maskBits = Math.max(Math.floor(30 / Math.max(size, 1)), 1);
  }

  intern(m: Monomial): number {
    let hash = 0;
    for (let i = 0, weight = 0x2545f491; i < m.length; i++) {
      weight = Math.imul(weight ^ (weight >>> 15), 0x2c1b3c6d) + 0x297a2d39;
      hash = (hash + Math.imul(m[i], weight >> 3)) & 0x3fffffff;
    }
    const last = this.slots.length - 1;
    let slot = hash & last;
    for (let id = this.slots[slot]; id >= 0; id = this.slots[(slot = (slot + 1) & last)]) {
      if (this.hashes[id] === hash && monomialsEqual(this.monomials[id], m)) return id;
    }
    return this.insert(m, hash, slot);
  }

  private insert(m: Monomial, hash: number, slot: number): number {
    const id = this.monomials.length;
    const degree = monomialDegree(m);
    let mask = 0;
    let packed = 0;
    for (let i = 0; i < m.length; i++) {
      mask |= ((1 << Math.min(m[i], this.maskBits)) - 1) << ((i * this.maskBits) % 30);
      packed = packed * this.radix + m[i];
    }
    this.monomials.push(m);
    this.degrees.push(degree);
    this.masks.push(mask);
    this.hashes.push(hash);
    this.packed.push(degree < this.radix ? packed : -1);
    this.slots[slot] = id;
    if (3 * id > this.slots.length) this.grow();
    return id;
  }

  private grow(): void {
    const slots = new Int32Array(4 * this.slots.length).fill(-1);
    const last = slots.length - 1;
    this.hashes.forEach((hash, id) => {
      let slot = hash & last;
      while (slots[slot] >= 0) slot = (slot + 1) & last;
      slots[slot] = id;
    });
    this.slots = slots;
  }

  /** Writes the products of `multiplier` and `factors`, whose degrees are at most `degree`, from `offset` on. */
  multiplyAll(
    multiplier: number,
    factors: readonly number[],
    degree: number,
    target: Int32Array,
    offset: number,
  ): void {
    const { hashes, packed, monomials } = this;
    if (this.degrees[multiplier] + degree >= this.radix) {
      for (let i = 0; i < factors.length; i++)
        target[offset + i] = this.intern(monomialProduct(monomials[multiplier], monomials[factors[i]]));
      return;
    }
    const hashShift = hashes[multiplier];
    const keyShift = packed[multiplier];
    for (let i = 0; i < factors.length; i++) {
      const { slots } = this;
      const last = slots.length - 1;
      const factor = factors[i];
      const hash = (hashShift + hashes[factor]) & 0x3fffffff;
      const key = keyShift + packed[factor];
      let slot = hash & last;
      let id = slots[slot];
      while (id >= 0 && packed[id] !== key) id = slots[(slot = (slot + 1) & last)];
      target[offset + i] =
        id >= 0 ? id : this.insert(monomialProduct(monomials[multiplier], monomials[factor]), hash, slot);
    }
  }

  divides(divisor: number, multiple: number): boolean {
    if ((this.masks[divisor] & ~this.masks[multiple]) !== 0) return false;
    const a = this.monomials[divisor];
    const b = this.monomials[multiple];
    for (let i = 0; i < a.length; i++) if (a[i] > b[i]) return false;
    return true;
  }
}
