import { createHash, createHmac, getHashes, pbkdf2Sync, randomBytes } from "node:crypto";
import { equal, ValueError } from "../../../engine/host";
import { integerDraws } from "../builtins/random";
import { countOr, exactInteger, toCount, toText } from "../conversions";
import { getAttribute } from "../objects/attributes";
import { builtinClass, methods, properties, PythonObject } from "../objects/classes";
import { type Native, natives } from "../objects/functions";
import { Bytes, fromHex, toBuffer } from "../text/bytes";

const ALGORITHMS = [
  "md5",
  "sha1",
  "sha224",
  "sha256",
  "sha384",
  "sha512",
  "sha3_224",
  "sha3_256",
  "sha3_384",
  "sha3_512",
  "shake_128",
  "shake_256",
  "blake2b",
  "blake2s",
];

/** OpenSSL's name for an algorithm that is given by Python's name, or by its constructor. */
function algorithmName(algorithm: unknown): string {
  const name = toText(typeof algorithm === "string" ? algorithm : getAttribute(algorithm, "__name__")).toLowerCase();
  const known = name
    .replace("shake_", "shake")
    .replace("_", "-")
    .replace(/^blake2b$/, "blake2b512")
    .replace(/^blake2s$/, "blake2s256");
  if (!getHashes().includes(known)) throw new ValueError(`unsupported hash type ${name}`);
  return known;
}

const hashClass = builtinClass("HASH", {
  module: "hashlib",
  members: () => ({
    ...properties({ name: (self: Hash) => self.name, digest_size: (self: Hash) => BigInt(self.digest().length) }),
    ...methods({
      "update(data)": (self: Hash, data) => void self.parts.push(toBuffer(data)),
      "digest(length?)": (self: Hash, length) => Bytes.from(self.digest(length)),
      "hexdigest(length?)": (self: Hash, length) => self.digest(length).toString("hex"),
      "copy()": (self: Hash) => new Hash(self.name, [...self.parts], self.key),
    }),
  }),
});

/** A hash, or with a key an HMAC. It keeps its input, since Python's can go on after a digest. */
class Hash extends PythonObject {
  constructor(
    readonly name: string,
    readonly parts: Buffer[],
    readonly key?: Buffer,
  ) {
    super(hashClass);
  }

  digest(length?: unknown): Buffer {
    const state = this.key
      ? createHmac(this.name, this.key)
      : createHash(this.name, length === undefined ? {} : { outputLength: toCount(length) });
    for (const part of this.parts) state.update(part);
    return state.digest();
  }
}

const newHash = (algorithm: unknown, data: unknown, key?: Buffer): Hash =>
  new Hash(algorithmName(algorithm), data === undefined || data === null ? [] : [toBuffer(data)], key);

export function hashlibModule(): Record<string, unknown> {
  return natives({
    ...Object.fromEntries(
      ALGORITHMS.map((name): [string, Native] => [`${name}(data?)`, (data) => newHash(name, data)]),
    ),
    "new(name, data?)": (name, data) => newHash(name, data),
    "pbkdf2_hmac(hash_name, password, salt, iterations, dklen?)": (name, password, salt, rounds, length) =>
      Bytes.from(
        pbkdf2Sync(
          toBuffer(password),
          toBuffer(salt),
          toCount(rounds),
          countOr(length, newHash(name, null).digest().length),
          algorithmName(name),
        ),
      ),
  });
}

export function hmacModule(): Record<string, unknown> {
  return natives({
    "new(key, msg?, digestmod?)": (key, data, algorithm) => newHash(algorithm, data, toBuffer(key)),
    "digest(key, msg, digest)": (key, data, algorithm) => Bytes.from(newHash(algorithm, data, toBuffer(key)).digest()),
    "compare_digest(a, b)": equal,
  });
}

export const systemBytes = (count: unknown): Bytes => Bytes.from(randomBytes(countOr(count, 32)));
const systemBits = (count: number): bigint =>
  BigInt.asUintN(count, BigInt(`0x0${randomBytes(Math.ceil(count / 8)).toString("hex")}`));

function systemBelow(bound: bigint): bigint {
  if (bound <= 0n) throw new ValueError("Upper bound must be positive.");
  for (;;) {
    const candidate = systemBits(bound.toString(2).length);
    if (candidate < bound) return candidate;
  }
}

/** `random.SystemRandom`: the draws of `random`, from the operating system. */
export function systemRandomClass(): unknown {
  const type = builtinClass("SystemRandom", {
    module: "random",
    members: () =>
      natives({
        ...integerDraws(systemBelow),
        "getrandbits(k)": (count) => systemBits(toCount(count)),
        "random()": () => Number(systemBits(53)) / 2 ** 53,
      }),
  });
  type.construct = () => new PythonObject(type);
  return type.value;
}

export function secretsModule(): Record<string, unknown> {
  return {
    SystemRandom: systemRandomClass(),
    choice: natives(integerDraws(systemBelow)).choice,
    ...natives({
      "randbelow(bound)": (bound) => systemBelow(exactInteger(bound)),
      "randbits(k)": (count) => systemBits(toCount(count)),
      "token_bytes(nbytes?)": systemBytes,
      "token_hex(nbytes?)": (count) => toBuffer(systemBytes(count)).toString("hex"),
      "token_urlsafe(nbytes?)": (count) => toBuffer(systemBytes(count)).toString("base64url"),
      "compare_digest(a, b)": equal,
    }),
  };
}

const asciiText = (value: unknown): string => (typeof value === "string" ? value : toBuffer(value).toString("latin1"));
const hexlify = (data: unknown): Bytes => new Bytes(toBuffer(data).toString("hex"));
const unhexlify = (text: unknown): Bytes => new Bytes(fromHex(asciiText(text)));

function fromBase64(value: unknown): Bytes {
  const text = asciiText(value).replace(/[^\w+/=-]/g, "");
  if (text.length % 4 !== 0 && !text.endsWith("==")) throw new ValueError("Incorrect padding");
  return Bytes.from(Buffer.from(text, "base64"));
}

export function base64Module(): Record<string, unknown> {
  return natives({
    "b64encode(s)": (data) => new Bytes(toBuffer(data).toString("base64")),
    "urlsafe_b64encode(s)": (data) =>
      new Bytes(toBuffer(data).toString("base64").replaceAll("+", "-").replaceAll("/", "_")),
    "b64decode(s)": fromBase64,
    "urlsafe_b64decode(s)": fromBase64,
    "b16encode(s)": (data) => new Bytes(hexlify(data).data.toUpperCase()),
    "b16decode(s)": unhexlify,
  });
}

export function binasciiModule(): Record<string, unknown> {
  return natives({
    "hexlify(data)": hexlify,
    "b2a_hex(data)": hexlify,
    "unhexlify(hexstr)": unhexlify,
    "a2b_hex(hexstr)": unhexlify,
  });
}
