import { copyFunctions } from "../builtins/copying";

/** Python's modules, each made when it is first imported. */
export const STANDARD_MODULES: Record<string, () => Record<string, unknown>> = {
  copy: copyFunctions,
};
