/**
 * `npm run bench:kernel -- start | class | memory | interrupts | scale`. docs/kernel.md has the figures.
 * Memory is read with `ps`, and `start` needs SageMath on the PATH.
 */
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { ACNODE, Client } from "../kernel/client";

const SAGE = ["sage", "--python", "-m", "sage.repl.ipython_kernel", "-f"];

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
const megabytes = (client) => Number(execFileSync("ps", ["-o", "rss=", "-p", String(client.process.pid)])) / 1024;

async function milliseconds(task) {
  const start = performance.now();
  await task();
  return performance.now() - start;
}

function report(isMet, target) {
  console.log(`${isMet ? "met" : "MISSED"}: ${target}`);
  if (!isMet) process.exitCode = 1;
}

async function succeed(client, code) {
  const { reply, text } = await client.execute(code);
  if (reply.status !== "ok") throw new Error(`${code}\n${reply.ename}: ${reply.evalue}`);
  return text;
}

async function launch(argv) {
  let client;
  // Debian's `sage` takes the first python3 on the PATH, and needs the system's.
  const start = await milliseconds(async () =>
    succeed((client = await Client.start({ argv, env: { PATH: `/usr/bin:${process.env.PATH}` } })), "1 + 1"),
  );
  await sleep(500);
  const memory = megabytes(client);
  const cells = [];
  for (let i = 0; i < 100; i++) cells.push(await milliseconds(() => succeed(client, "1 + 1")));
  await client.stop();
  return { "start to first result, ms": start, "idle memory, MB": memory, "trivial cell, ms": median(cells) };
}

async function start() {
  const runs = [];
  for (let i = 0; i < 7; i++) runs.push([await launch(ACNODE), await launch(SAGE)]);
  Object.keys(runs[0][0]).forEach((measure, i) => {
    const [ours, sage] = [0, 1].map((kernel) => median(runs.map((run) => run[kernel][measure])));
    report(
      sage / ours >= [8, 3, 1][i],
      `${measure}: ${ours.toFixed(1)} against ${sage.toFixed(1)}, ${(sage / ours).toFixed(1)} times less`,
    );
  });
}

/** Thirty kernels at once run the assignment's solution and tests. */
async function wholeClass() {
  const { cells } = JSON.parse(readFileSync("examples/assignment/source/curves/plane-curves.ipynb", "utf8"));
  const clients = [];
  const time = await milliseconds(async () => {
    for (let i = 0; i < 30; i++) clients.push(await Client.start());
    await Promise.all(
      clients.map(async (client) => {
        for (const { cell_type, source } of cells) if (cell_type === "code") await succeed(client, source.join(""));
      }),
    );
  });
  const total = clients.reduce((sum, client) => sum + megabytes(client), 0);
  await Promise.all(clients.map((client) => client.stop()));
  report(total < 4096, `30 kernels, all correct, in ${(time / 1000).toFixed(1)} s and ${total.toFixed(0)} MB`);
}

const MIXED = [
  (i) => `R.<s${i % 50},t> = GF(next_prime(${i}))[]; (t^3 - ${i}).factor()`,
  (i) => `def f(n): return n + ${i}\n[f(k) for k in range(50)]`,
  (i) => `class C:\n  def __add__(self, other): return ${i}\nC() + 1`,
  (i) => `print(${i}); 1/0`,
  (i) => `A.<x,y> = AffineSpace(QQ, 2); Curve(y^2 - x^3 - ${i}*x^2).singular_points()`,
  (i) => `${i} +* 2`,
  (i) => `matrix(QQ, 2, [1, ${i}, 3, 4]).det(), sqrt(${i})`,
  (i) => `K.<a> = QuadraticField(-${i} - 1); (a + 1)^3`,
];

async function memory() {
  const client = await Client.start();
  const levels = [];
  for (let i = 1; i <= 20_000; i++) {
    await client.execute(MIXED[i % MIXED.length](i));
    if (i % 2_000 === 0) levels.push(Math.round(megabytes(client)));
  }
  await client.stop();
  report(
    Math.min(...levels.slice(-3)) < 1.15 * Math.max(...levels.slice(0, 5)),
    `memory is flat; MB every 2,000 cells: ${levels.join(" ")}`,
  );
}

/** Each builds its objects anew, in `setup`, and then keeps asking them one question, which an interrupt may cut off. */
const COMPUTATIONS = [
  [
    "R = PolynomialRing(GF(32003), 6, 'v'); v = R.gens(); J = R.ideal([sum(prod(v[(i + j) % 6] for j in range(k)) for i in range(6)) for k in [1..5]] + [prod(v) - 1])",
    "J.groebner_basis()",
  ],
  ["R.<a,b,c> = QQ[]; J = R.ideal(a^4 + 3*b^3*c - 7, b^4 - 5*a*c^2 + 2*a, c^4 + a^2*b - 11*b)", "J.groebner_basis()"],
  ["n = next_prime(10^17)*next_prime(10^19)", "factor(n)"],
  ["R.<t> = GF(65537)[]; f = t^300 + t^17 + 3", "f.factor()"],
  ["R.<t> = ZZ[]; f = (t^60 - 2*t + 1)*(t^48 - 1)", "f.factor()"],
  ["K.<s> = FunctionField(GF(7)); R.<Y> = K[]; L.<w> = K.extension(Y^4 - s^3*Y - s^7 - 1)", "L.genus(), L.places(2)"],
  ["M = matrix(GF(32003), 150, 150, lambda i, j: (i*j)^5 + i^7 + 3^(i*j % 97))", "M.rank(), M.det()"],
];

async function interrupts() {
  const client = await Client.start();
  const delays = [];
  let wrong = 0;
  for (const [setup, question] of COMPUTATIONS) {
    let answer;
    const duration = await milliseconds(async () => (answer = await succeed(client, `${setup}\n${question}`)));
    for (let round = 0; round < Math.ceil(500 / COMPUTATIONS.length); round++) {
      await succeed(client, setup);
      const id = await client.begin(`while True:\n  ${question}\n  ${setup}`);
      await sleep(Math.random() * Math.min(duration, 300));
      delays.push(
        await milliseconds(() => Promise.all([client.request("interrupt", {}, "control"), client.finish(id)])),
      );
      if ((await client.execute(question)).text !== answer)
        console.log(`wrong answer ${++wrong}: ${setup}; ${question}`);
    }
  }
  await client.stop();
  report(
    wrong === 0 && Math.max(...delays) < 1000,
    `${delays.length} interrupts, ${wrong} wrong answers after them, the slowest ${Math.max(...delays).toFixed(0)} ms`,
  );
}

/** The parser, the printer and the plotter, at a size and at ten times that. */
async function scale() {
  const client = await Client.start();
  const jobs = {
    parser: (n) => `R.<t> = QQ[]\n${Array.from({ length: n }, (_, i) => `a = [${i}/7, t, "text"]`).join("\n")}`,
    printer: (n) => `R.<t> = QQ[]; R([1..${n}]), [k/7 for k in range(${n})]`,
    plotter: (n) => `plot(sin(x), (x, 0, 9), plot_points=${n})`,
  };
  for (const [name, job] of Object.entries(jobs)) {
    const times = [];
    for (const size of [2_000, 2_000, 20_000]) times.push(await milliseconds(() => succeed(client, job(size))));
    console.log(`${name}: ${times[1].toFixed(0)} ms for 2,000 items, ${times[2].toFixed(0)} ms for 20,000`);
  }
  await client.stop();
}

const benchmarks = { start, class: wholeClass, memory, interrupts, scale };
for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(benchmarks)) await benchmarks[name]();
