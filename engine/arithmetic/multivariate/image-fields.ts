import { randomIndex } from "../../core/random";
import { nextPrime } from "../integers/primality";
import { SmallResidues } from "../residues/ring";
import { WORD_PRIME_BITS, wordField } from "../residues/word-primes";

/** The prime fields of the modular algorithms, without end. */
export function* imageFields(): Generator<SmallResidues, never> {
  for (let i = 0; ; i++) yield wordField(i);
}

/** A random prime field that is none of `imageFields`. */
export function randomImageField(): SmallResidues {
  return new SmallResidues(nextPrime(BigInt(2 ** WORD_PRIME_BITS + randomIndex(2 ** 25))), true);
}
