import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { equal, hashKey } from "../../../engine/core/equality";
import { seedRandom } from "../../../engine/core/random";
import { add, divide, multiply, negate, power, subtract } from "../../../engine/rings/operators";
import { parentOf } from "../../../engine/rings/structure/scalars";

/** Runs `check` with the engine's randomness seeded by fast-check, so that a failure can be replayed. */
export function forSeeds(check, numRuns = 15) {
  fc.assert(
    fc.property(fc.bigInt(0n, 2n ** 32n), (seed) => {
      seedRandom(seed);
      check();
    }),
    { numRuns, endOnFailure: true },
  );
}

export function expectEqual(a, b) {
  if (!equal(a, b)) expect.fail(`${a} is not equal to ${b}`);
}

/**
 * The properties that every ring has. `makeRing` builds the ring, and must give the same object twice.
 * `random` draws an element; for an inexact ring it draws small ones, on which arithmetic does not round.
 */
export function ringSuite(
  name,
  makeRing,
  { random = (ring) => ring.randomElement(), readsBack = true, divides = true } = {},
) {
  const forElements = (check) => () => {
    const ring = makeRing();
    forSeeds(() => check(ring, random(ring), random(ring), random(ring)));
  };

  describe(name, () => {
    test("is unique", () => expect(makeRing()).toBe(makeRing()));

    test(
      "satisfies the axioms",
      forElements((ring, a, b, c) => {
        expectEqual(add(add(a, b), c), add(a, add(b, c)));
        expectEqual(multiply(multiply(a, b), c), multiply(a, multiply(b, c)));
        expectEqual(add(a, b), add(b, a));
        expectEqual(multiply(a, b), multiply(b, a));
        expectEqual(multiply(a, add(b, c)), add(multiply(a, b), multiply(a, c)));
        expectEqual(subtract(a, b), add(a, negate(b)));
        expectEqual(multiply(a, ring.one()), a);
        expectEqual(add(a, ring.zero()), a);
        expectEqual(power(a, 3n), multiply(a, multiply(a, a)));
        expectEqual(multiply(ring.characteristic(), a), 0n);
        if (divides && ring.isIntegralDomain() && !equal(b, 0n)) expectEqual(divide(multiply(a, b), b), a);
      }),
    );

    test(
      "takes integers and its base ring by coercion",
      forElements((ring, a) => {
        expect(parentOf(add(a, 3n))).toBe(ring);
        expectEqual(multiply(2n, a), add(a, a));
        const base = ring.baseRing();
        const [c, d] =
          base === ring || !base.isExact()
            ? [base.element(2n), base.element(3n)]
            : [base.randomElement(), base.randomElement()];
        expectEqual(ring.coerce(multiply(c, d)), multiply(ring.coerce(c), ring.coerce(d)));
        expectEqual(ring.coerce(add(c, d)), add(ring.coerce(c), ring.coerce(d)));
      }),
    );

    test.runIf(readsBack)(
      "reads back what it prints",
      forElements((ring, a) => expectEqual(ring.element(String(a)), a)),
    );

    test(
      "gives equal elements equal hashes",
      forElements((ring, a, b) => {
        expect(hashKey(subtract(add(a, b), b))).toBe(hashKey(a));
        expect(hashKey(ring.one())).toBe(hashKey(1n));
        expect(hashKey(ring.zero())).toBe(hashKey(0n));
      }),
    );
  });
}
