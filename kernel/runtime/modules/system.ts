import { existsSync, mkdirSync, readdirSync, statSync, unlinkSync } from "node:fs";
import { homedir } from "node:os";
import * as path from "node:path";
import { Dictionary, tuple, ValueError } from "../../../engine/host";
import { File, standardOutput } from "../builtins/files";
import { builtin } from "../builtins/namespace";
import { cpuSeconds, wallSeconds } from "../builtins/sage";
import { toFloat, toText, truth } from "../conversions";
import { host } from "../host";
import { builtinClass, methods, PythonObject } from "../objects/classes";
import { native, natives } from "../objects/functions";
import { str } from "../text/repr";
import { systemBytes } from "./cryptography";
import { searchPath } from "./importing";

export function timeModule(): Record<string, unknown> {
  const steady = (): number => performance.now() / 1000;
  return natives({
    "time()": wallSeconds,
    "time_ns()": () => BigInt(Math.round(wallSeconds() * 1e9)),
    "perf_counter()": steady,
    "perf_counter_ns()": () => process.hrtime.bigint(),
    "monotonic()": steady,
    "process_time()": cpuSeconds,
    "sleep(seconds)": (seconds) => {
      if (!(toFloat(seconds) >= 0)) throw new ValueError("sleep length must be non-negative");
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1000 * toFloat(seconds));
    },
  });
}

export function sysModule(): Record<string, unknown> {
  const [stdout, stderr] = (["stdout", "stderr"] as const).map(
    (name) => new File(`<${name}>`, "w", "", (text) => host.write(name, text)),
  );
  return {
    get stdout() {
      return standardOutput.redirection ?? stdout;
    },
    set stdout(file: unknown) {
      standardOutput.redirection = file === stdout ? undefined : file;
    },
    __stdout__: stdout,
    stderr,
    argv: [...host.commandLine],
    path: searchPath,
    maxsize: 2n ** 63n - 1n,
    byteorder: "little",
    platform: process.platform,
    version: "3.11 (Acnode)",
    version_info: tuple([3n, 11n, 0n]),
    exit: builtin("exit"),
    // The depth of recursion is bounded by the stack alone, and integers print at any length.
    ...natives({
      "setrecursionlimit(limit)": () => null,
      "getrecursionlimit()": () => 1000n,
      "set_int_max_str_digits(maxdigits)": () => null,
    }),
  };
}

export function pathModule(): Record<string, unknown> {
  const status = (name: unknown) => statSync(str(name), { throwIfNoEntry: false });
  const split = (name: unknown): string[] => {
    const cut = Math.max(str(name).lastIndexOf("/"), str(name).lastIndexOf(path.sep)) + 1;
    return [str(name).slice(0, cut > 1 ? cut - 1 : cut), str(name).slice(cut)];
  };
  const join = (left: string, right: string): string =>
    path.isAbsolute(right) || left === "" ? right : left.endsWith(path.sep) ? left + right : left + path.sep + right;
  return natives({
    "join(*parts)": (parts: unknown[]) => parts.map(str).reduce(join, ""),
    "exists(path)": (name) => existsSync(str(name)),
    "isfile(path)": (name) => status(name)?.isFile() ?? false,
    "isdir(path)": (name) => status(name)?.isDirectory() ?? false,
    "getsize(path)": (name) => BigInt(statSync(str(name)).size),
    "abspath(path)": (name) => path.resolve(str(name)),
    "normpath(path)": (name) => path.normalize(str(name)),
    "expanduser(path)": (name) => str(name).replace(/^~(?=$|[\\/])/, homedir),
    "split(path)": (name) => tuple(split(name)),
    "dirname(path)": (name) => split(name)[0],
    "basename(path)": (name) => split(name)[1],
    "splitext(path)": (name) =>
      tuple([str(name).slice(0, str(name).length - path.extname(str(name)).length), path.extname(str(name))]),
  });
}

export function osModule(): Record<string, unknown> {
  return {
    sep: path.sep,
    name: process.platform === "win32" ? "nt" : "posix",
    environ: new Dictionary(Object.entries(process.env)),
    ...natives({
      "getcwd()": () => process.cwd(),
      "getenv(key, default?)": (name, fallback) => process.env[toText(name)] ?? fallback,
      "listdir(path?)": (name = ".") => readdirSync(str(name)),
      "mkdir(path)": (name) => void mkdirSync(str(name)),
      "makedirs(name, mode?, exist_ok?)": (name, _mode, mayExist) =>
        void mkdirSync(str(name), { recursive: truth(mayExist) || !existsSync(str(name)) }),
      "remove(path)": (name) => unlinkSync(str(name)),
      "urandom(size)": systemBytes,
    }),
  };
}

export function ioModule(): Record<string, unknown> {
  return natives({ "StringIO(initial_value?)": (text = "") => new File("<string>", "r+", toText(text)) });
}

export function warningsModule(): Record<string, unknown> {
  let isIgnoring = false;
  const filter = (action: unknown): void => void (isIgnoring = action === "ignore");
  const scope = builtinClass("catch_warnings", {
    members: () => methods({ "__enter__()": () => null, "__exit__(*exception)": () => filter("default") }),
  });
  return {
    catch_warnings: native("catch_warnings()", () => new PythonObject(scope)),
    ...natives({
      "warn(message, category?, stacklevel?)": (message) =>
        isIgnoring ? null : host.write("stderr", `Warning: ${str(message)}\n`),
      "simplefilter(action, *args, **options)": filter,
      "filterwarnings(action, *args, **options)": filter,
    }),
  };
}

/** `IPython.display` */
export function displayModule(): Record<string, unknown> {
  class Markup extends PythonObject {
    constructor(
      name: string,
      private readonly type: string,
      private readonly source: string,
    ) {
      super(builtinClass(name, { module: "IPython.core.display" }));
    }

    richOutput(): Record<string, string> {
      return { [this.type]: this.source };
    }
  }
  return {
    display: builtin("display"),
    ...natives({
      "HTML(data)": (text) => new Markup("HTML", "text/html", str(text)),
      "Markdown(data)": (text) => new Markup("Markdown", "text/markdown", str(text)),
      "Latex(data)": (text) => new Markup("Latex", "text/latex", str(text)),
      "Math(data)": (text) =>
        new Markup("Math", "text/latex", `$\\displaystyle ${str(text).replace(/^\$+|\$+$/g, "")}$`),
      "SVG(data)": (text) => new Markup("SVG", "image/svg+xml", str(text)),
      "clear_output(wait?)": (wait) => host.clearOutput(truth(wait)),
    }),
  };
}
