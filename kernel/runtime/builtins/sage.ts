import {
  atom,
  type HashKey,
  isTuple,
  joined,
  type PrintNode,
  printValue,
  protocolsOf,
  toLatex,
  tuple,
} from "../../../engine/host";
import { stringItem } from "../containers/items";
import { iterate, toArray } from "../containers/iteration";
import { countOr, isNone, toFloat, truth } from "../conversions";
import { host } from "../host";
import { call, getAttribute, specialMethod, toCallable } from "../objects/attributes";
import {
  builtinClass,
  listClass,
  methods,
  type PythonClass,
  PythonObject,
  stringClass,
  tupleClass,
} from "../objects/classes";
import { type Callable, invoke, isCallable, type Keywords, native, natives, variadic } from "../objects/functions";
import { isInstance } from "../objects/type-of";
import { str } from "../text/repr";
import { copyFunctions } from "./copying";

const latexOf = (value: unknown): string => toLatex(printValue(value));

/** The methods of `str`, on the markup. */
function stringMethods(): Record<string, Callable> {
  const onMarkup = (name: string, method: Callable): Callable =>
    variadic(name, ([self, ...args], keywords) => invoke(method, [str(self), ...args], keywords), { binds: true });
  return Object.fromEntries(
    [...stringClass.own].flatMap(([name, method]) => (isCallable(method) ? [[name, onMarkup(name, method)]] : [])),
  );
}

const latexClass: PythonClass = builtinClass(
  "LatexExpr",
  {
    module: "sage.misc.latex",
    construct: native(
      "LatexExpr(text) Text that is LaTeX already, and is typeset as it is.",
      (text = "") => new LatexExpression(str(text)),
    ),
    members: () => ({
      ...stringMethods(),
      ...methods({
        "__add__(other)": (self, other) => new LatexExpression(spaced(str(self), str(other))),
        "__radd__(other)": (self, other) => new LatexExpression(spaced(str(other), str(self))),
      }),
    }),
  },
  stringClass,
);

const spaced = (left: string, right: string): string =>
  left && right && !left.endsWith(" ") && !right.startsWith(" ") ? `${left} ${right}` : left + right;

export class LatexExpression extends PythonObject {
  constructor(readonly markup: string) {
    super(latexClass);
  }

  override print(): PrintNode {
    return atom(this.markup);
  }

  override equals(other: unknown): boolean {
    return this.markup === (other instanceof LatexExpression ? other.markup : other);
  }

  override hashKey(): HashKey {
    return this.markup;
  }

  itemCount(): number {
    return this.markup.length;
  }

  getItem(key: unknown): string {
    return stringItem(this.markup, key);
  }

  contains(item: unknown): boolean {
    return this.markup.includes(str(item));
  }
}

/** Several values on one line. */
class Row extends PythonObject {
  constructor(private readonly values: readonly unknown[]) {
    super(tupleClass);
  }

  override print(): PrintNode {
    return joined(this.values.map(printValue), " ", "\\ ");
  }
}

function show(values: readonly unknown[], options: Keywords): void {
  const own = values.length === 1 && protocolsOf(values[0])?.richOutput && specialMethod(values[0], "show");
  if (own) invoke(own, values, options);
  else if (values.some((value) => protocolsOf(value)?.richOutput))
    for (const value of values) host.display(value, true);
  else host.display(values.length === 1 ? values[0] : new Row(values), true);
}

function flatten(values: unknown, types: unknown, levels: number): unknown[] {
  return toArray(values).flatMap((item) =>
    levels > 0 && isInstance(item, types) ? flatten(item, types, levels - 1) : [item],
  );
}

function witness(values: unknown, test: unknown, wanted: boolean): unknown {
  for (const item of iterate(values)) if (truth(toCallable(test)(item)) === wanted) return tuple([wanted, item]);
  return tuple([!wanted, null]);
}

export const wallSeconds = (): number => (performance.timeOrigin + performance.now()) / 1000;

export function cpuSeconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

export function sageBuiltins(): Record<string, unknown> {
  let verbosity = 0;
  return {
    ...copyFunctions(),
    LatexExpr: latexClass.value,
    true: true,
    false: false,
    ...natives({
      "latex(x) The LaTeX of a value.": (value) => new LatexExpression(latexOf(value)),
      "show(*values, **options) Shows the values typeset, or a picture with the given options.": show,
      "pretty_print(*values, **options) Shows the values typeset.": show,
      "view(*values, **options) Shows the values typeset.": show,
      "display(*values) Shows each value as if it were a cell's result.": (values: unknown[]) =>
        values.forEach((value) => host.display(value, false)),
      "pretty_print_default(enable?) Chooses whether every result is typeset.": (enable = true) =>
        host.magic("display", truth(enable) ? "latex" : "default"),
      "flatten(in_list, ltypes?, max_level?) The items of nested lists and tuples, in one list.": (
        values,
        types,
        levels,
      ) =>
        flatten(
          values,
          isNone(types) ? tuple([listClass.value, tupleClass.value]) : isTuple(types) ? types : tuple([types]),
          countOr(levels, Infinity),
        ),
      "exists(S, P) (True, x) for the first x in S with P(x), else (False, None).": (values, test) =>
        witness(values, test, true),
      "forall(S, P) (False, x) for the first x in S without P(x), else (True, None).": (values, test) =>
        witness(values, test, false),
      "attrcall(name, *args, **options) The function that calls a method on its argument.": (
        name: string,
        args: unknown[],
        options: Keywords,
      ) => native(`${name}(x)`, (owner) => call(getAttribute(owner, name), args, options)),
      "walltime(t?) The seconds on the clock, since t.": (start = 0) => wallSeconds() - toFloat(start),
      "cputime(t?) The seconds of processor time, since t.": (start = 0) => cpuSeconds() - toFloat(start),
      "timeit(statement, **options) Prints how long a statement, given as a string, takes.": (statement) =>
        host.magic("timeit", str(statement)),
      "set_verbose(level, files?) Sets the level up to which verbose() prints.": (level) =>
        void (verbosity = countOr(level, 0)),
      "get_verbose() The level up to which verbose() prints.": () => BigInt(verbosity),
      "verbose(mesg?, t?, level?) Prints the message if set_verbose allows its level. Returns the processor time.": (
        message = "",
        _start,
        level,
      ) => {
        if (countOr(level, 1) <= verbosity) host.write("stdout", `verbose ${countOr(level, 1)} ${str(message)}\n`);
        return cpuSeconds();
      },
    }),
  };
}
