import { Command } from "commander";
import { description, version } from "../../package.json";
import { loadSession } from "./load-session";

export async function runCommand(): Promise<void> {
  const program = new Command("acnode").description(description).version(version).enablePositionalOptions();
  program
    .command("run")
    .description("run a .sage or .py file, the standard input (-), or code")
    .argument("[file]")
    .argument("[arguments...]", "what the script finds in sys.argv")
    .option("-c, --code <code>", "run this code and show its last value")
    .passThroughOptions()
    .action((file: string | undefined, args: string[], { code }: { code?: string }, command: Command) => {
      if (file === undefined && code === undefined) command.error("error: give a file, - or -c CODE");
      process.exitCode = loadSession().runScript(
        file,
        code,
        code !== undefined && file !== undefined ? [file, ...args] : args,
      );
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
    .action((paths: string[], options: object) => void (process.exitCode = loadSession().doctest(paths, options)));
  await program.parseAsync();
}
