/** The entry point of the bundle that holds the language and the engine. */
export { doctest, runScript } from "./scripts";
