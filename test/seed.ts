import fc from "fast-check";
import { beforeEach } from "vitest";
import { seedRandom } from "../engine/core/random";

fc.configureGlobal({ seed: Number(process.env.ACNODE_TEST_SEED ?? 20_260_101), numRuns: 40 });
beforeEach(() => seedRandom(0n));
