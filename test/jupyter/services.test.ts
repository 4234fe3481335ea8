import { randomUUID } from "node:crypto";
import { userInfo } from "node:os";
import { expect, test, vi } from "vitest";
import { freeConnection } from "../kernel/client";
import { execute, folderWith } from "../kernel/command";
import { connect, serve, startLab } from "./server";

const SINGULAR = "A.<x,y> = AffineSpace(QQ, 2); Curve(y^2 - x^3 - x^2).singular_points()";

test("the kernel passes jupyter_kernel_test", async () => {
  expect(await execute("python", ["-B", "test/jupyter/kernel_test.py"])).toMatchObject({ status: 0 });
});

test("a Jupyter server runs, interrupts and restarts the kernel", async () => {
  const { kernel, run } = await connect(await startLab(folderWith()));
  expect((await run(SINGULAR)).data).toMatchObject({
    "text/plain": "[(0, 0)]",
    "text/latex": expect.stringContaining("\\left(0, 0\\right)"),
  });
  expect((await run("print(1)\nwhile True: pass", () => kernel.interrupt())).ename).toBe("KeyboardInterrupt");
  expect((await run("x*y")).data["text/plain"]).toBe("x*y");
  await kernel.restart();
  expect((await run("y")).ename).toBe("NameError");
});

test("JupyterHub serves the kernel to a student", async () => {
  const [{ shell_port: port, control_port: hubPort, hb_port: proxyPort }, token] = [
    await freeConnection(),
    randomUUID(),
  ];
  const folder = folderWith({
    "jupyterhub_config.py": `
c.JupyterHub.bind_url = "http://127.0.0.1:${port}"
c.JupyterHub.hub_bind_url = "http://127.0.0.1:${hubPort}"
c.ConfigurableHTTPProxy.api_url = "http://127.0.0.1:${proxyPort}"
c.JupyterHub.authenticator_class = "null"
c.Authenticator.allowed_users = {"student"}
c.JupyterHub.spawner_class = "simple"
c.SimpleLocalProcessSpawner.home_dir_template = __import__("os").getcwd() + "/{username}"
c.Spawner.args = ${userInfo().uid === 0 ? '["--allow-root"]' : "[]"}
c.Spawner.env_keep = ["PATH", "JUPYTER_DATA_DIR"]
c.Spawner.http_timeout = 120
c.JupyterHub.services = [{"name": "test", "api_token": "${token}"}]
c.JupyterHub.load_roles = [{"name": "test", "services": ["test"], "scopes": ["admin:servers", "access:servers", "read:users"]}]
`,
  });
  const hub = `http://127.0.0.1:${port}/`;
  await serve("jupyterhub", [], `${hub}hub/api`, { cwd: folder });
  const api = (path, method = "GET") =>
    fetch(`${hub}hub/api/users/student${path}`, { method, headers: { Authorization: `token ${token}` } });
  expect((await api("/server", "POST")).ok).toBe(true);
  await vi.waitFor(async () => expect((await (await api("")).json()).servers[""].ready).toBe(true), {
    timeout: 120_000,
    interval: 500,
  });
  const { run } = await connect({ baseUrl: `${hub}user/student/`, token });
  expect((await run(SINGULAR)).data["text/plain"]).toBe("[(0, 0)]");
});
