/** The entry point of the bundle that holds the language and the engine. */
export { serve } from "../session/worker/serve";
export { runRepl } from "./repl";
export { doctest, runScript } from "./scripts";
export { warmUp } from "./warm-up";

// Capturing a stack makes every error slow, and a traceback does not use it.
Error.stackTraceLimit = process.env.ACNODE_DEBUG ? 30 : 0;
