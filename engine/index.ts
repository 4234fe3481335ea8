/** The library: what `import … from "acnode"` gives. */
import { findMethodsByTable, installExtensions } from "./extensions";
import { apiTable, apiValues } from "./generated/table";

installExtensions(apiTable, apiValues);
findMethodsByTable(apiTable, apiValues);

export * from "./exports";
