/** The library: what `import … from "acnode"` gives. */
export * from "./generated/library";
