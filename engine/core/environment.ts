import { NotImplementedError } from "./errors";
import type { MathObject } from "./object";

/** What the engine asks of the program that runs it. The engine itself does no I/O. */
export interface Environment {
  /** A result is right but may surprise. */
  warn(message: string): void;
  /** Text for the user, as `print` writes it. */
  write(text: string): void;
  /** Shows a picture or a table now. */
  display(value: MathObject): void;
  /** Writes a picture to a file whose name ends in `.svg` or `.png`. */
  savePicture(path: string, svg: string): void;
  /** Binds a name in the user's namespace, for `var` and `inject_variables`. */
  define(name: string, value: unknown): void;
  /** The method of any value that a cell would find under Sage's `name`, bound to it. Keywords go last, in an object. */
  method(owner: unknown, name: string): ((...args: unknown[]) => unknown) | undefined;
  /** Says how far a long computation is. Cheap enough to call once a step of an outer loop. */
  progress(task: string, done: number, total?: number): void;
}

const ignore = (): void => undefined;

export const environment: Environment = {
  warn: ignore,
  write: ignore,
  display: ignore,
  savePicture() {
    throw new NotImplementedError("saving a picture outside a notebook: write out the text of its svg()");
  },
  define: ignore,
  progress: ignore,
  method(owner, name) {
    const member: unknown = Reflect.get(
      Object(owner),
      name.replace(/_(.)/g, (_, letter: string) => letter.toUpperCase()),
    );
    return typeof member === "function" ? member.bind(owner) : undefined;
  },
};

const resets: (() => void)[] = [];

/** Registers how to clear scratch memory or a mode. An interrupt can skip any `finally`. */
export function onReset(reset: () => void): void {
  resets.push(reset);
}

/** Clears what an interrupted computation may have left. Runs before each cell. */
export function resetScratchState(): void {
  for (const reset of resets) reset();
}
