import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join, posix, resolve, win32 } from "node:path";
import template from "../../kernel.json";
import { packageFile } from "../session/installation";

export interface InstallOptions {
  readonly prefix?: string;
  readonly sysPrefix?: boolean;
  readonly name?: string;
  readonly force?: boolean;
}

/** The user's Jupyter data folder, by Jupyter's rules for each system. */
export function userDataFolder(platform = process.platform, env = process.env, home = homedir()): string {
  if (env.JUPYTER_DATA_DIR) return env.JUPYTER_DATA_DIR;
  if (platform === "darwin") return posix.join(home, "Library", "Jupyter");
  if (platform !== "win32") return posix.join(env.XDG_DATA_HOME || posix.join(home, ".local", "share"), "jupyter");
  return env.APPDATA
    ? win32.join(env.APPDATA, "jupyter")
    : win32.join(env.JUPYTER_CONFIG_DIR || win32.join(home, ".jupyter"), "data");
}

/** What a command prints, or `undefined` if it is missing or fails. */
export function outputOf(command: string, ...args: string[]): string | undefined {
  const { status, stdout } = spawnSync(command, args, { encoding: "utf8" });
  return status === 0 ? stdout.trim() : undefined;
}

export function findPython(): string | undefined {
  return ["python3", "python", "py"].find(
    (name) => outputOf(name, "-c", "import sys; print(sys.version_info[0])") === "3",
  );
}

function pythonPrefix(): string {
  const python = findPython();
  const prefix = python && outputOf(python, "-c", "import sys; print(sys.prefix)");
  if (!prefix) throw new Error("--sys-prefix needs Python on the PATH; give the folder with --prefix instead");
  return prefix;
}

function isOurs(file: string): boolean {
  try {
    return (JSON.parse(readFileSync(file, "utf8")) as Partial<typeof template>).metadata?.implementation === "acnode";
  } catch {
    return false;
  }
}

/** Jupyter prefers the user's folder, so a kernel there hides one of the same name in these. */
function systemFolders(): string[] {
  const shared = process.platform === "win32" ? [process.env.PROGRAMDATA] : ["/usr/local/share", "/usr/share"];
  const environments = [process.env.VIRTUAL_ENV, process.env.CONDA_PREFIX].map(
    (prefix) => prefix && join(prefix, "share"),
  );
  return [...environments, ...shared].flatMap((folder) => (folder ? [join(folder, "jupyter")] : []));
}

/** Writes the kernelspec, and returns its folder. */
export function installKernel({ prefix, sysPrefix, name = "acnode", force }: InstallOptions): string {
  if (!/^\w[\w.-]*$/.test(name)) throw new Error("a kernel's name may hold only letters, digits, '.', '-' and '_'");
  const root = prefix ?? (sysPrefix ? pythonPrefix() : undefined);
  const data = root === undefined ? userDataFolder() : resolve(root, "share", "jupyter");
  const specIn = (folder: string): string => join(folder, "kernels", name.toLowerCase(), "kernel.json");
  const rival = [data, ...(root === undefined ? systemFolders() : [])].map(specIn).find((file) => existsSync(file));
  if (rival && !isOurs(rival) && !force)
    throw new Error(`another kernel is called ${name} (${rival}); add --force to take its place`);
  const spec = {
    ...template,
    argv: [process.execPath, packageFile("dist", "acnode.cjs"), ...template.argv.slice(1)],
    display_name: name === "acnode" ? template.display_name : `${template.display_name} (${name})`,
  };
  const folder = join(specIn(data), "..");
  mkdirSync(folder, { recursive: true });
  writeFileSync(specIn(data), `${JSON.stringify(spec, null, 2)}\n`);
  writeFileSync(join(folder, "logo-svg.svg"), LOGO);
  return folder;
}

/** The cubic y^2 = x^2 (x - 1), with its acnode. */
const LOGO =
  '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 64 64"><circle cx="12" cy="32" r="5" fill="#e8590c"/>' +
  '<path d="M56 4C46 20 34 22 34 32S46 44 56 60" fill="none" stroke="#1c7ed6" stroke-width="5" stroke-linecap="round"/></svg>\n';
