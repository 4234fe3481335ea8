import { appendFileSync, readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { onReset, ValueError } from "../../../engine/host";
import { toArray } from "../containers/iteration";
import { countOr, toCount, toText } from "../conversions";
import { builtinClass, methods, properties, PythonObject } from "../objects/classes";
import { pythonError } from "../objects/errors";
import { errorWith } from "../objects/exceptions";
import { natives } from "../objects/functions";
import { Bytes, decode, encode, toBuffer } from "../text/bytes";
import { str } from "../text/repr";

/** What the user has put in place of `sys.stdout`. */
export const standardOutput: { redirection?: unknown; isTemporary?: boolean } = {};

// An interrupt may have skipped the end of a `with redirect_stdout(…)`.
onReset(() => {
  if (standardOutput.isTemporary) Object.assign(standardOutput, { redirection: undefined, isTemporary: false });
});

const fileClass = builtinClass("file", {
  members: () => ({
    ...properties({ name: (self: File) => self.name, closed: (self: File) => self.isClosed }),
    ...methods({
      "__enter__()": (self) => self,
      "__exit__(*exception)": (self: File) => void (self.isClosed = true),
      "__iter__()": (self) => self,
      "__next__()": (self: File) => {
        for (const line of self) return line;
        throw errorWith("StopIteration");
      },
      "close()": (self: File) => void (self.isClosed = true),
      "flush()": () => null,
      "getvalue()": (self: File) => self.wrap(self.content),
      "read(size?)": (self: File, size) => self.read(countOr(size, -1)),
      "readline()": (self: File) => self.readLine(),
      "readlines()": toArray,
      "seek(offset, whence?)": (self: File, offset, whence) =>
        BigInt((self.position = toCount(offset) + [0, self.position, self.content.length][countOr(whence, 0)])),
      "tell()": (self: File) => BigInt(self.position),
      "write(data)": (self: File, data) => self.write(data),
      "writelines(lines)": (self: File, lines) => toArray(lines).forEach((line) => self.write(line)),
    }),
  }),
});

/** A file, a standard stream or a `StringIO`. It is read whole, and each write goes out at once, so closing is never needed. */
export class File extends PythonObject {
  position = 0;
  isClosed = false;

  constructor(
    readonly name: string,
    private readonly mode: string,
    public content: string,
    private readonly sink?: (data: string) => void,
  ) {
    super(fileClass);
  }

  wrap(data: string): unknown {
    return this.mode.includes("b") ? new Bytes(data) : data;
  }

  private check(allowed: RegExp, ability: string): void {
    if (this.isClosed) throw new ValueError("I/O operation on closed file.");
    if (!allowed.test(this.mode)) throw pythonError("OSError", `not ${ability}`);
  }

  read(size: number): unknown {
    this.check(/[r+]/, "readable");
    const data = this.content.slice(this.position, size < 0 ? undefined : this.position + size);
    this.position += data.length;
    return this.wrap(data);
  }

  readLine(): unknown {
    const end = this.content.indexOf("\n", this.position);
    return this.read(end < 0 ? -1 : end + 1 - this.position);
  }

  *[Symbol.iterator](): Iterator<unknown> {
    while (this.position < this.content.length) yield this.readLine();
  }

  write(value: unknown): bigint {
    this.check(/[wax+]/, "writable");
    const data = this.mode.includes("b") ? toBuffer(value).toString("latin1") : toText(value);
    if (this.sink) this.sink(data);
    else this.content = this.content.slice(0, this.position) + data + this.content.slice(this.position + data.length);
    this.position += data.length;
    return BigInt(data.length);
  }
}

function open(file: unknown, given: unknown = "r", _buffering?: unknown, encoding?: unknown, errors?: unknown): File {
  const [path, mode] = [str(file), toText(given)];
  if (!/^[bt]?[rwax][bt]?$/.test(mode))
    throw new ValueError(`the mode must be r, w, a or x, with an optional b, not '${mode}'`);
  const isBinary = mode.includes("b");
  if (mode.includes("r")) {
    const bytes = Bytes.from(readFileSync(path));
    return new File(
      path,
      mode,
      isBinary ? bytes.data : decode(bytes, encoding ?? undefined, errors).replace(/\r\n?/g, "\n"),
    );
  }
  writeFileSync(path, "", { flag: mode.replace(/[bt]/g, "").replace("x", "wx") });
  const absolute = resolve(path);
  return new File(path, mode, "", (data) =>
    appendFileSync(absolute, isBinary ? data : encode(data, encoding ?? undefined, errors).data, "latin1"),
  );
}

export function fileBuiltins(): Record<string, unknown> {
  return natives({
    "open(file, mode?, buffering?, encoding?, errors?, newline?) Opens a file to read (r), write (w) or append (a); b is for bytes.":
      open,
  });
}
