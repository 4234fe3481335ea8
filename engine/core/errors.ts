/** An error that the engine raises on purpose. A cell sees it as the Python exception called `name`. */
export class EngineError extends Error {
  override name = "Exception";
}

export class TypeError extends EngineError {
  override name = "TypeError";
}

export class ValueError extends EngineError {
  override name = "ValueError";
}

export class AttributeError extends EngineError {
  override name = "AttributeError";
}

export class AssertionError extends EngineError {
  override name = "AssertionError";
}

export class IndexError extends EngineError {
  override name = "IndexError";
}

export class KeyError extends EngineError {
  override name = "KeyError";
}

export class MemoryError extends EngineError {
  override name = "MemoryError";
}

export class ArithmeticError extends EngineError {
  override name = "ArithmeticError";
}

export class ZeroDivisionError extends ArithmeticError {
  override name = "ZeroDivisionError";
}

export class OverflowError extends ArithmeticError {
  override name = "OverflowError";
}

export class RuntimeError extends EngineError {
  override name = "RuntimeError";
}

/** The question has an answer, but the engine has no algorithm for it. The message names what is missing. */
export class NotImplementedError extends RuntimeError {
  override name = "NotImplementedError";
}

/** Whether `error` says that a value does not belong where it was offered. */
export function isConversionFailure(error: unknown): boolean {
  return error instanceof TypeError || error instanceof ValueError || error instanceof ArithmeticError;
}

/** Returns `value`, which the mathematics guarantees to exist; `what` names it should that fail. */
export function guaranteed<T>(value: T | undefined, what: string): T {
  if (value === undefined) throw new AssertionError(`internal error: there is no ${what}`);
  return value;
}
