import { Session } from "../../kernel/session/session";

/** A fresh session. `run` gives what a cell prints and shows, followed by its error. */
export function notebook(mode = "default") {
  const state = { text: "", bundles: [], failure: undefined };
  const session = new Session(
    {
      write: (_, text) => (state.text += text),
      display(bundle) {
        state.bundles.push(bundle);
        state.text += `${bundle["text/plain"]}\n`;
      },
      input: () => "typed",
    },
    mode,
  );
  function run(code) {
    Object.assign(state, { text: "", bundles: [] });
    state.failure = session.execute({ name: "Cell", text: code }, "cell");
    return (state.text + (state.failure ? `${state.failure.ename}: ${state.failure.evalue}` : "")).trimEnd();
  }
  return {
    session,
    run,
    traceback: (code) => (run(code), state.failure.traceback.join("\n")),
    bundle: (code) => (run(code), state.bundles.at(-1)),
  };
}

export const run = (code) => notebook().run(code);
