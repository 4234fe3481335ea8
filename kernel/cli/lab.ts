import { spawn, spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { findPython, installKernel, outputOf, userDataFolder } from "./install";
import { loadSession } from "./load-session";

type Command = readonly [program: string, ...args: string[]];

const say = (text: string): void => void process.stdout.write(`${text}\n`);
const works = ([program, ...args]: Command): boolean => outputOf(program, ...args, "--version") !== undefined;

/** JupyterLab in a virtual environment of Acnode's own, which is installed the first time. */
function privateLab(python: string): Command | undefined {
  const folder = join(userDataFolder(), "acnode-environment");
  const ownPython = join(folder, ...(process.platform === "win32" ? ["Scripts", "python.exe"] : ["bin", "python"]));
  const command: Command = [ownPython, "-m", "jupyterlab"];
  if (existsSync(ownPython) && works(command)) return command;
  say(
    `JupyterLab was not found. Installing it in a private virtual environment, ${folder}.\nNothing else is changed; delete that folder to remove it.`,
  );
  const run = (program: string, ...args: string[]): boolean =>
    spawnSync(program, args, { stdio: "inherit" }).status === 0;
  return run(python, "-m", "venv", folder) && run(ownPython, "-m", "pip", "install", "--quiet", "jupyterlab")
    ? command
    : undefined;
}

function findLab(): Command | undefined {
  if (works(["jupyter-lab"])) return ["jupyter-lab"];
  const python = findPython();
  if (!python) return undefined;
  return works([python, "-m", "jupyterlab"]) ? [python, "-m", "jupyterlab"] : privateLab(python);
}

/** `acnode lab`: registers the kernel and runs JupyterLab. Resolves to the exit status. */
export async function openLab(args: readonly string[]): Promise<number> {
  installKernel({});
  const lab = findLab();
  if (!lab) {
    say(
      "JupyterLab needs Python 3 with its venv module. Get it from https://www.python.org/downloads/ and run this again.\nUntil then, here is Acnode in the terminal.",
    );
    return loadSession().runRepl();
  }
  const child = spawn(lab[0], [...lab.slice(1), ...args], { stdio: "inherit" });
  // The terminal sends Ctrl-C to JupyterLab as well, which asks before it stops.
  process.on("SIGINT", () => undefined).on("SIGTERM", () => child.kill());
  return new Promise((resolve, reject) => child.on("error", reject).on("exit", (status) => resolve(status ?? 1)));
}
