import { Command, Option } from "commander";
import { description, version } from "../../package.json";
import { installKernel, type InstallOptions } from "./install";
import { runKernel } from "./kernel";
import { openLab } from "./lab";
import { loadSession } from "./load-session";

/** All output has been written by then, and a `%%ts` cell leaves file watchers running. */
const finish = (status: number): void => process.exit(status);

function addScriptCommands(program: Command): void {
  program
    .command("run")
    .description("run a .sage or .py file, the standard input (-), or code")
    .argument("[file]")
    .argument("[arguments...]", "what the script finds in sys.argv")
    .option("-c, --code <code>", "run this code and show its last value")
    .passThroughOptions()
    .action((file: string | undefined, args: string[], { code }: { code?: string }, command: Command) => {
      if (file === undefined && code === undefined) command.error("error: give a file, - or -c CODE");
      finish(loadSession().runScript(file, code, code !== undefined && file !== undefined ? [file, ...args] : args));
    });
  program
    .command("doctest")
    .description("run the sage: examples in .py, .sage, .rst, .md, .txt and .ts files")
    .argument("<paths...>", "files or folders")
    .option("--long", "also run the examples marked # long time")
    .option("--optional <features>", "also run those marked # optional with these features, or all", (list) =>
      list.split(","),
    )
    .option("--timeout <seconds>", "the time limit of one example", Number, 300)
    .action((paths: string[], options: object) => finish(loadSession().doctest(paths, options)));
}

function addJupyterCommands(program: Command): void {
  program
    .command("lab")
    .description("register the kernel and open JupyterLab")
    .argument("[arguments...]", "passed on to JupyterLab")
    .allowUnknownOption()
    .action(async (args: string[]) => finish(await openLab(args)));
  program
    .command("install")
    .description("register the kernel with Jupyter")
    .addOption(new Option("--user", "for the current user (the default)").conflicts(["prefix", "sysPrefix"]))
    .addOption(new Option("--prefix <folder>", "under <folder>/share/jupyter").conflicts("sysPrefix"))
    .option("--sys-prefix", "in the current Python environment")
    .option("--name <name>", "the kernel's name; sagemath opens Sage's notebooks unchanged", "acnode")
    .option("--force", "take the place of another kernel of that name")
    .action(
      (options: InstallOptions) => void process.stdout.write(`Installed the kernel in ${installKernel(options)}\n`),
    );
  program
    .command("kernel")
    .description("run as a kernel; Jupyter does this")
    .argument("<connection-file>")
    .allowUnknownOption()
    .allowExcessArguments()
    .action(runKernel);
}

export function createProgram(): Command {
  const program = new Command("acnode").description(description).version(version).enablePositionalOptions();
  program
    .command("repl", { isDefault: process.argv.length === 2 })
    .description("start a session in the terminal (the default)")
    .action(async () => finish(await loadSession().runRepl()));
  addScriptCommands(program);
  addJupyterCommands(program);
  return program;
}
