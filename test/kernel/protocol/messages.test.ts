import { afterAll, beforeAll, expect, test } from "vitest";
import { Client } from "../client";

let client;
beforeAll(async () => (client = await Client.start()));
afterAll(() => client.stop());

test("the kernel describes itself on both channels, and its heart beats", async () => {
  for (const channel of ["shell", "control"]) {
    expect(await client.request("kernel_info", {}, channel)).toMatchObject({
      protocol_version: "5.3",
      language_info: { codemirror_mode: { name: "python" } },
    });
  }
  expect(await client.request("comm_info")).toEqual({ status: "ok", comms: {} });
  await client.sockets.hb.send("ping");
  expect(String(await client.sockets.hb.receive())).toBe("ping");
});

test("a cell publishes its input, its output and its result between busy and idle", async () => {
  const { reply, published } = await client.execute("print('a'); 2/6", {
    user_expressions: { good: "2^5", bad: "1/0" },
  });
  expect(published.map(({ type }) => type)).toEqual(["status", "execute_input", "stream", "execute_result", "status"]);
  expect(published[3].content.data).toEqual({ "text/plain": "1/3", "text/latex": "$\\displaystyle \\frac{1}{3}$" });
  expect(reply.user_expressions).toMatchObject({
    good: { data: { "text/plain": "32" } },
    bad: { ename: "ZeroDivisionError" },
  });
});

test("a silent cell shows nothing, and only stored cells are counted and remembered", async () => {
  const { execution_count } = (await client.execute("'stored'")).reply;
  expect((await client.execute("quiet = 3; print(1); 2", { silent: true })).published.map(({ type }) => type)).toEqual([
    "status",
    "status",
  ]);
  expect(await client.execute("quiet", { store_history: false })).toMatchObject({
    text: "3",
    reply: { execution_count },
  });
  expect((await client.request("history", { hist_access_type: "tail", n: 1, output: true })).history).toEqual([
    [1, execution_count, ["'stored'", "'stored'"]],
  ]);
  expect((await client.request("history", { hist_access_type: "search", pattern: "?sto*" })).history).toHaveLength(1);
});

test("an error aborts the waiting cells only if it is asked to", async () => {
  for (const [stop_on_error, status] of [
    [true, "aborted"],
    [false, "ok"],
  ]) {
    const failing = await client.begin("input(); 1/0", { stop_on_error });
    const waiting = await client.begin("1");
    await client.waitFor(failing, "input_request");
    await client.request("kernel_info", {}, "control");
    await client.send("stdin", "input_reply", { value: "" });
    expect((await client.finish(failing)).reply.ename).toBe("ZeroDivisionError");
    expect((await client.finish(waiting)).reply.status).toBe(status);
  }
  expect((await client.execute("2")).text).toBe("2");
});

test("output streams while a cell waits for input", async () => {
  const id = await client.begin("print('before'); input('name? ')*2");
  expect((await client.waitFor(id, "stream")).text).toBe("before\n");
  expect(await client.waitFor(id, "input_request")).toEqual({ prompt: "name? ", password: false });
  await client.send("stdin", "input_reply", { value: "é" });
  expect((await client.finish(id)).text).toBe("before\n'éé'");
  expect((await client.execute("input()", { allow_stdin: false })).reply.ename).toBe("EOFError");
});

test("completion and inspection count code points", async () => {
  expect(await client.request("complete", { code: "'😀'; sran", cursor_pos: 9 })).toMatchObject({
    matches: ["srange"],
    cursor_start: 5,
    cursor_end: 9,
  });
  expect((await client.request("inspect", { code: "'😀'; srange(1, ", cursor_pos: 15 })).data["text/plain"]).toContain(
    "srange(start",
  );
  expect(await client.request("inspect", { code: "nothing", cursor_pos: 3 })).toMatchObject({
    status: "ok",
    found: false,
  });
  expect(await client.request("is_complete", { code: "if 1:" })).toEqual({ status: "incomplete", indent: "    " });
});

test("a TypeScript cell completes by its types", async () => {
  const code = "%%ts\nGF(7n).characteri";
  expect(await client.request("complete", { code, cursor_pos: code.length })).toMatchObject({
    matches: ["characteristic"],
    cursor_start: 12,
  });
});

test("unsigned, wrongly signed, replayed and truncated messages do not run", async () => {
  await client.execute("runs = 0");
  const good = client.frames("execute_request", { code: "runs += 1" });
  const resigned = (parts) => ["<IDS|MSG>", client.sign(parts), ...parts];
  const bad = [
    good.with(1, ""),
    good.with(1, "0".repeat(64)),
    good.with(5, '{"code": "runs += 9"}'),
    good.slice(0, 4),
    good.slice(1),
    ["x"],
  ];
  for (const frames of [...bad, good, good, resigned(["{", "{}", "{}", "{}"]), resigned([good[2], "{}", "{}", "null"])])
    await client.sockets.shell.send(frames);
  expect((await client.execute("runs")).text).toBe("1");
});

test("an unknown or incomplete request gets an error", async () => {
  for (const name of ["constructor", "debug", "execute", "complete"])
    expect((await client.request(name)).status).toBe("error");
  expect(await client.waitFor(await client.send("shell", "comm_open", { comm_id: "c" }), "comm_close")).toMatchObject({
    comm_id: "c",
  });
  expect((await client.execute("3")).text).toBe("3");
});

test("long printing keeps its start and its end", async () => {
  const { text, reply } = await client.execute("for i in range(5000): print(i, 'x'*1000)\nprint('the end')");
  expect(reply.status).toBe("ok");
  expect(text.length).toBeLessThan(1_010_000);
  expect(text).toMatch(/^0 x[^]*characters left out[^]*the end\n$/);
});
