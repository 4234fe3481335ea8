import { existsSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { type Codec, codec, decode, encode, environment, protocolsOf, TypeError } from "../../../engine/host";
import { frozenSetClass, PythonSet } from "../containers/sets";
import { CLASS, methods } from "../objects/classes";
import { Bytes } from "../text/bytes";
import { str } from "../text/repr";

const EXTENSION = ".sobj";

/** The containers that only the kernel has. */
const codecs = (): Codec[] => [
  codec(
    "frozenset",
    PythonSet,
    (set) => (set[CLASS] === frozenSetClass ? [...set.members.keys()] : undefined),
    (...items) => new PythonSet(items, frozenSetClass),
  ),
  codec(
    "set",
    PythonSet,
    (set) => [...set.members.keys()],
    (...items) => new PythonSet(items),
  ),
  codec(
    "bytes",
    Bytes,
    (bytes) => [bytes.data],
    (data) => new Bytes(String(data)),
  ),
];

const dumps = (value: unknown): Bytes => Bytes.from(Buffer.from(encode(value, codecs())));

function loads(data: unknown): unknown {
  if (!(data instanceof Bytes)) throw new TypeError("loads() needs the bytes that dumps() gave");
  return decode(Buffer.from(data.data, "latin1").toString(), codecs());
}

/** The file is whole or unchanged, whenever the kernel stops. */
function saveObject(value: unknown, name: unknown): null {
  const path = str(name).endsWith(EXTENSION) ? str(name) : str(name) + EXTENSION;
  const temporary = `${path}.${process.pid}.part`;
  try {
    writeFileSync(temporary, encode(value, codecs()), { flush: true });
    renameSync(temporary, path);
  } finally {
    rmSync(temporary, { force: true });
  }
  return null;
}

export function loadSaved(path: string): unknown {
  return decode(
    readFileSync(!path.endsWith(EXTENSION) && existsSync(path + EXTENSION) ? path + EXTENSION : path, "utf8"),
    codecs(),
  );
}

export function storageBuiltins(): Record<string, unknown> {
  return {
    "dumps(obj) The bytes from which loads() rebuilds an object.": dumps,
    "loads(s) The object that dumps() turned into these bytes. It runs no code.": loads,
    "save(obj, filename) Stores an object in a .sobj file for load(), or a picture in a .svg or .png file.": (
      value: unknown,
      name: unknown,
    ) =>
      /\.(svg|png)$/i.test(str(name)) && protocolsOf(value)?.richOutput
        ? (environment.method(value, "save")?.(name) ?? null)
        : saveObject(value, name),
  };
}

export const storageMethods = (): Record<string, unknown> =>
  methods({ "dumps()": dumps, "save(filename)": saveObject });
