import { ValueError } from "../../core/errors";
import { floorQuotient } from "../integers/bits";
import { type Ratio, ratio, rationals } from "../integers/rationals";
import { addMultiple, type Rows } from "../linear/matrix";

/** The integer vectors on which a positive definite form takes the value `norm` (Fincke and Pohst), exactly. */
export function vectorsOfNorm(gram: Rows<bigint>, norm: bigint): bigint[][] {
  const { add, subtract, multiply, divide, negate } = rationals;
  const rows = gram.map((row) => row.map((c) => ratio(c)));
  rows.forEach((pivot, i) => {
    if (pivot[i].numerator <= 0n) throw new ValueError("the form is not positive definite");
    for (const row of rows.slice(i + 1)) addMultiple(rationals, row, negate(divide(row[i], pivot[i])), pivot);
  });

  function complete(tail: readonly bigint[], left: Ratio): bigint[][] {
    const i = rows.length - tail.length - 1;
    if (i < 0) return left.numerator === 0n ? [[...tail]] : [];
    const centre = negate(
      divide(
        tail.reduce((total, c, k) => add(total, multiply(rows[i][i + 1 + k], ratio(c))), rationals.zero),
        rows[i][i],
      ),
    );
    const below = floorQuotient(centre.numerator, centre.denominator);
    return [-1n, 1n].flatMap((step) => {
      const found: bigint[][] = [];
      for (let c = step < 0n ? below : below + 1n; ; c += step) {
        const offset = subtract(ratio(c), centre);
        const rest = subtract(left, multiply(rows[i][i], multiply(offset, offset)));
        if (rest.numerator < 0n) return found;
        found.push(...complete([c, ...tail], rest));
      }
    });
  }

  return complete([], ratio(norm));
}
