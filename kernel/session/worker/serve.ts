import type { MessagePort } from "node:worker_threads";
import { type Bundle, bundleOf } from "../../display/bundle";
import { failureOf } from "../../display/traceback";
import { pythonError } from "../../runtime/objects/errors";
import { complete, completeness } from "../completion";
import { helpText } from "../help";
import { inspectedValue } from "../introspection";
import { Session } from "../session";
import { typeScriptCells } from "../typescript";
import { NotebookFrontend } from "./frontend";
import { AFTER_TERMINATION, type InputLine, type Message, type Request, type Service } from "./messages";

function createService(session: Session, frontend: NotebookFrontend): Service {
  /** A fault in completion or help must not cost the user's variables. */
  const safely = <T>(fallback: T, task: () => T): T => {
    let result = fallback;
    session.attempt(() => void (result = task()));
    return result;
  };
  return {
    execute({ code, count, isSilent, allowsInput }) {
      frontend.startCell(allowsInput);
      return session.execute({ name: `Cell In[${count}]`, text: code }, isSilent ? "script" : "cell");
    },
    evaluate({ code }) {
      let bundle: Bundle = { "text/plain": "" };
      return (
        session.attempt(
          () =>
            void (bundle = bundleOf(
              session.evaluate({ name: "Expression", text: code }, "expression"),
              session.displayMode,
            )),
        ) ?? bundle
      );
    },
    complete: ({ code, position }) =>
      safely({ matches: [], start: position }, () => {
        const before = code.slice(0, position);
        if (!/^\s*%%ts\s/.test(before)) return complete(session.globals, code, position);
        return typeScriptCells(session).complete(before.replace("%%ts", "    "));
      }),
    inspect: ({ code, position }) =>
      safely(undefined, () => {
        const value = inspectedValue(session.globals, code, position);
        return value === undefined ? undefined : helpText(value);
      }),
    completeness: ({ code }) => completeness(code),
  };
}

/** The worker thread: it owns the variables, and answers one request at a time. */
export function serve(port: MessagePort, line: InputLine): void {
  const send = (message: Message): void => port.postMessage(message);
  const frontend = new NotebookFrontend(send, line);
  const service = createService(new Session(frontend), frontend);
  let isServing = false;
  port.on("message", (request: Request | typeof AFTER_TERMINATION) => {
    if (request === AFTER_TERMINATION && !isServing) return;
    isServing = true;
    const value =
      request === AFTER_TERMINATION
        ? failureOf(pythonError("KeyboardInterrupt"))
        : service[request.method](request.argument as never);
    frontend.finishCell();
    send({ kind: "answer", value });
    isServing = false;
  });
}
