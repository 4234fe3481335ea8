import type { MessagePort } from "node:worker_threads";
import type { Bundle } from "../../display/bundle";
import type { Failure } from "../../display/traceback";
import type { Completeness, Completions } from "../completion";

/** What the main thread can ask of the worker, with each answer. Positions count UTF-16 units. */
export interface Service {
  execute(cell: { code: string; count: number; isSilent: boolean; allowsInput: boolean }): Failure | undefined;
  evaluate(expression: { code: string }): Bundle | Failure;
  complete(place: { code: string; position: number }): Completions;
  inspect(place: { code: string; position: number }): string | undefined;
  completeness(cell: { code: string }): Completeness;
}

export interface Request<Method extends keyof Service = keyof Service> {
  readonly method: Method;
  readonly argument: Parameters<Service[Method]>[0];
}

/** Sent after the inspector has cut the worker's code off, which leaves the request without an answer. */
export const AFTER_TERMINATION = "after termination";

/** What the worker sends while it serves a request. */
export type Output =
  | { readonly kind: "stream"; readonly name: "stdout" | "stderr"; readonly text: string }
  | { readonly kind: "result"; readonly data: Bundle }
  | { readonly kind: "display" | "update"; readonly data: Bundle; readonly id?: string }
  | { readonly kind: "clear"; readonly wait: boolean }
  | { readonly kind: "input"; readonly prompt: string; readonly isSecret: boolean };

export type Message = Output | { readonly kind: "answer"; readonly value: unknown };

/** How the user's reply reaches a worker that is blocked in `input()`: on `port`, after which `bell` is rung. */
export interface InputLine {
  readonly port: MessagePort;
  readonly bell: Int32Array;
}
