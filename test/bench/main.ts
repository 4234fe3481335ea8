// `npm run bench -- PATTERN` times the engine's operations whose names match. Each other file but kernel.ts exports
// `cases`: by name, a function that prepares the input and returns the operation.
import { readdirSync } from "node:fs";
import { seedRandom } from "../../engine/core/random";

const SECONDS_A_CASE = 0.3;
const pattern = new RegExp(process.argv[2] ?? "");

for (const file of readdirSync(import.meta.dirname).filter((name) => !["main.ts", "kernel.ts"].includes(name))) {
  const { cases } = await import(`./${file}`);
  for (const [name, prepare] of Object.entries(cases).filter(([name]) => pattern.test(name))) {
    seedRandom(1n);
    const operation = prepare();
    const times = [];
    for (const end = performance.now() + 1000 * SECONDS_A_CASE; performance.now() < end;) {
      const start = performance.now();
      operation();
      times.push(performance.now() - start);
    }
    const median = times.sort((a, b) => a - b)[(times.length - 1) >> 1];
    console.log(`${name.padEnd(64)}${median.toPrecision(3).padStart(12)} ms`);
  }
}
