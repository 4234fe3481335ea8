import { copyFunctions } from "../builtins/copying";
import { builtin, builtinNames } from "../builtins/namespace";
import { randomFunctions, seed } from "../builtins/random";
import { host } from "../host";
import { native, natives } from "../objects/functions";
import { str } from "../text/repr";
import { collectionsModule } from "./collections";
import {
  base64Module,
  binasciiModule,
  hashlibModule,
  hmacModule,
  secretsModule,
  systemRandomClass,
} from "./cryptography";
import { abcModule, contextlibModule, dataclassesModule, typingModule } from "./declarations";
import { enumModule } from "./enumerations";
import { fractionsModule } from "./fractions";
import { functoolsModule, operatorModule } from "./functools";
import { reloadModule, requireModule } from "./importing";
import { itertoolsModule } from "./itertools";
import { jsonModule } from "./json";
import { mathModule, statisticsModule } from "./math";
import { bisectModule, heapqModule } from "./ordered-lists";
import { reModule } from "./regular-expressions";
import { displayModule, ioModule, osModule, pathModule, sysModule, timeModule, warningsModule } from "./system";

function stringModule(): Record<string, unknown> {
  const [lower, digits, punctuation, whitespace] = [
    "abcdefghijklmnopqrstuvwxyz",
    "0123456789",
    "!\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~",
    " \t\n\r\v\f",
  ];
  const letters = lower + lower.toUpperCase();
  return {
    ascii_lowercase: lower,
    ascii_uppercase: lower.toUpperCase(),
    ascii_letters: letters,
    digits,
    hexdigits: `${digits}abcdefABCDEF`,
    octdigits: "01234567",
    punctuation,
    whitespace,
    printable: digits + letters + punctuation + whitespace,
  };
}

/** Python's modules, each made when it is first imported. */
export const STANDARD_MODULES: Record<string, () => Record<string, unknown>> = {
  __future__: () => ({
    absolute_import: true,
    annotations: true,
    division: true,
    print_function: true,
    unicode_literals: true,
  }),
  abc: abcModule,
  base64: base64Module,
  binascii: binasciiModule,
  bisect: bisectModule,
  builtins: () => Object.fromEntries(builtinNames().map((name) => [name, builtin(name)])),
  collections: collectionsModule,
  contextlib: contextlibModule,
  copy: copyFunctions,
  dataclasses: dataclassesModule,
  enum: enumModule,
  fractions: fractionsModule,
  functools: functoolsModule,
  getpass: () => natives({ "getpass(prompt?)": (prompt = "Password: ") => host.input(str(prompt), true) }),
  hashlib: hashlibModule,
  heapq: heapqModule,
  hmac: hmacModule,
  importlib: () =>
    natives({ "reload(module)": reloadModule, "import_module(name)": (name) => requireModule(str(name)) }),
  io: ioModule,
  IPython: () => ({}),
  "IPython.display": displayModule,
  itertools: itertoolsModule,
  json: jsonModule,
  math: mathModule,
  operator: operatorModule,
  os: osModule,
  "os.path": pathModule,
  pprint: () =>
    natives({
      "pprint(object, **options)": (value) => host.write("stdout", `${host.prettyText(value)}\n`),
      "pformat(object, **options)": (value) => host.prettyText(value),
    }),
  random: () => ({ ...randomFunctions(), seed: native("seed(a?)", seed), SystemRandom: systemRandomClass() }),
  re: reModule,
  secrets: secretsModule,
  statistics: statisticsModule,
  string: stringModule,
  sys: sysModule,
  time: timeModule,
  typing: typingModule,
  warnings: warningsModule,
};

/** The modules that Sage has imported already. */
export const PRELOADED_MODULES = ["math", "operator", "os", "sage", "sys"];
