import { createServer } from "node:net";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { ACNODE, Client, freeConnection } from "../client";
import { acnode, folderWith } from "../command";

async function started(options = {}) {
  const client = await Client.start(options);
  onTestFinished(() => client.stop());
  return client;
}

async function interrupted(client, code, interrupt = () => client.request("interrupt", {}, "control")) {
  const id = await client.begin(`print('started')\n${code}`);
  await client.waitFor(id, "stream");
  await interrupt();
  return (await client.finish(id)).reply.ename;
}

test("an interrupt stops any computation and keeps the variables", async () => {
  const client = await started();
  await client.execute("kept = 41");
  const endless = [
    "while True: pass",
    "while True: n = 3^(6*10^8)",
    "import time; time.sleep(1000)",
    "input()",
    "while True:\n try: sum(range(10^9))\n except: pass",
  ];
  for (const code of endless) expect(await interrupted(client, code)).toBe("KeyboardInterrupt");
  await client.request("interrupt", {}, "control");
  expect((await client.execute("kept + 1")).text).toBe("42");
});

test.skipIf(process.platform === "win32")("SIGINT interrupts a cell, and does nothing between cells", async () => {
  const client = await started();
  for (let round = 0; round < 2; round++) {
    expect(await interrupted(client, "kept = 1\nwhile True: pass", () => client.process.kill("SIGINT"))).toBe(
      "KeyboardInterrupt",
    );
    client.process.kill("SIGINT");
    await client.request("kernel_info");
  }
  expect((await client.execute("kept")).text).toBe("1");
});

test("without signals, as on Windows, an interrupt goes through the inspector", async () => {
  const client = await started({ env: { ACNODE_NO_SIGNALS: "1" } });
  for (const code of ["kept = 7\nwhile True: pass", "import time; time.sleep(1000)"])
    expect(await interrupted(client, code)).toBe("KeyboardInterrupt");
  expect((await client.execute("kept")).text).toBe("7");
});

test("a cell that fills the memory gets MemoryError, and the variables stay", async () => {
  const client = await started({ env: { ACNODE_MEMORY_MB: "300" } });
  const { reply } = await client.execute("kept = 5; hoard = []\nwhile True: hoard.append([0]*1000)");
  expect([reply.ename, reply.evalue]).toEqual(["MemoryError", expect.stringContaining("No variables were lost")]);
  expect((await client.execute("del hoard; kept")).text).toBe("5");
});

test("when the heap itself runs out, the kernel lives on and says that the variables were lost", async () => {
  const client = await started({ env: { ACNODE_MEMORY_MB: "100" } });
  let { reply } = await client.execute("hoard = []");
  for (let round = 0; round < 40 && !reply.evalue?.includes("restarted"); round++)
    ({ reply } = await client.execute("while True: hoard.append([0]*1000)"));
  expect([reply.ename, reply.evalue]).toEqual(["MemoryError", expect.stringContaining("all variables were lost")]);
  expect((await client.execute("'hoard' in globals()")).text).toBe("False");
});

test("shutdown ends a busy kernel", async () => {
  const client = await started();
  await client.waitFor(await client.begin("print(1)\nwhile True: pass"), "stream");
  expect(await client.request("shutdown", { restart: true }, "control")).toEqual({ status: "ok", restart: true });
  expect(await client.exited).toBe(0);
});

test("the kernel exits when its launcher dies", async () => {
  const launcher = "require('child_process').spawn(process.argv[1], process.argv.slice(2), { stdio: 'ignore' })";
  const client = await started({ argv: [process.execPath, "-e", launcher, ...ACNODE] });
  client.process.kill("SIGKILL");
  const takePort = () =>
    new Promise((done, fail) => {
      const server = createServer()
        .on("error", fail)
        .listen(client.connection.shell_port, "127.0.0.1", () => server.close(() => done(true)));
    });
  expect(await vi.waitFor(takePort, { timeout: 30_000 })).toBe(true);
});

test("a bad connection file or a port in use gets one line", async () => {
  const connection = await freeConnection();
  const folder = folderWith({
    broken: "{",
    portless: JSON.stringify({ ...connection, hb_port: "x" }),
    taken: JSON.stringify(connection),
  });
  const server = createServer().listen(connection.shell_port, "127.0.0.1");
  onTestFinished(() => server.close());
  for (const [name, reason] of Object.entries({
    missing: "no such file",
    broken: "not JSON",
    portless: "hb_port",
    taken: "in use",
  })) {
    const { status, stderr } = await acnode(["kernel", join(folder, name)]);
    expect([status, stderr]).toEqual([1, expect.stringMatching(new RegExp(`^acnode: .*${reason}.*\n$`))]);
  }
});
