import { isPrimeNumber } from "../integers/primality";
import { SmallResidues } from "./ring";

/** Sums of many products of residues this small are exact in a double. */
export const WORD_PRIME_BITS = 24;
const fields: SmallResidues[] = [];

/** The prime fields in which modular algorithms take their images, by decreasing order. */
export function wordField(index: number): SmallResidues {
  while (fields.length <= index) {
    let p = (fields.at(-1)?.modulus ?? 2 ** WORD_PRIME_BITS + 1) - 2;
    while (!isPrimeNumber(p)) p -= 2;
    fields.push(new SmallResidues(BigInt(p), true));
  }
  return fields[index];
}
