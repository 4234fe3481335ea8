/** A word in generators `1, 2, …`; a negative letter is an inverse. */
export type Word = readonly number[];

export const inverseWord = (word: Word): Word => word.map((letter) => -letter).reverse();

export function reduceWord(word: Word): Word {
  const reduced: number[] = [];
  for (const letter of word) {
    if (reduced.at(-1) === -letter) reduced.pop();
    else reduced.push(letter);
  }
  return reduced;
}

const rotations = (word: Word): Word[] => word.map((_, i) => [...word.slice(i), ...word.slice(0, i)]);
const rank = (letter: number): number => (letter > 0 ? 2 * letter : 1 - 2 * letter);

function compareWords(a: Word, b: Word): number {
  const i = a.findIndex((letter, k) => letter !== b[k]);
  return a.length - b.length || (i < 0 ? 0 : rank(a[i]) - rank(b[i]));
}

/** The least of the shortest words that are conjugate to a relator or to its inverse. */
function normalRelator(given: Word): Word {
  let word = reduceWord(given);
  while (word.length > 1 && word[0] === -word[word.length - 1]) word = word.slice(1, -1);
  return [...rotations(word), ...rotations(inverseWord(word))].reduce(
    (best, other) => (compareWords(other, best) < 0 ? other : best),
    word,
  );
}

function tidy(relators: readonly Word[]): Word[] {
  return [...new Map(relators.map(normalRelator).map((word) => [word.join(), word])).values()]
    .filter((word) => word.length > 0)
    .sort(compareWords);
}

const spell = (word: Word): string => word.map((letter) => String.fromCharCode(0x4000 + letter)).join("");

/** `word` with more than half of the relator `by` replaced by the rest of it, if it has such a part. */
function shortened(word: Word, by: Word): Word | undefined {
  const length = (by.length >> 1) + 1;
  const doubled = spell([...word, ...word.slice(0, length - 1)]);
  for (const rule of length > word.length ? [] : [...rotations(by), ...rotations(inverseWord(by))]) {
    const at = doubled.indexOf(spell(rule.slice(0, length)));
    if (at >= 0)
      return [...inverseWord(rule.slice(length)), ...[...word, ...word].slice(at + length, at + word.length)];
  }
  return undefined;
}

function shortenAll(given: readonly Word[]): Word[] {
  const relators = tidy(given);
  for (let i = 0; i < relators.length; i++) {
    const shorter = relators.map((word, j) => (j === i ? undefined : shortened(word, relators[i])));
    if (shorter.some(Boolean)) return shortenAll(relators.map((word, j) => shorter[j] ?? word));
  }
  return relators;
}

/** A presentation of the same group after Tietze's moves: relators shorten each other, and generators are eliminated. */
export function simplifyPresentation(count: number, given: readonly Word[]): [count: number, relators: Word[]] {
  const relators = shortenAll(given);
  for (const relator of relators) {
    const lone = relator.findLastIndex(
      (letter) => relator.filter((other) => Math.abs(other) === Math.abs(letter)).length === 1,
    );
    if (lone < 0) continue;
    const [letter, ...rest] = rotations(relator)[lone];
    const replaced = relators.map((word) =>
      word.flatMap((other) => (other === letter ? inverseWord(rest) : other === -letter ? rest : [other])),
    );
    return simplifyPresentation(
      count - 1,
      replaced.map((word) =>
        word.map((other) => (Math.abs(other) > Math.abs(letter) ? other - Math.sign(other) : other)),
      ),
    );
  }
  return [count, relators];
}
