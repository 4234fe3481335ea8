import { extname } from "node:path";

export interface Example {
  /** The line of its prompt, from 1. */
  readonly line: number;
  source: string;
  want: string;
  /** The tags of a `sage: # long time` line above it in its block. */
  readonly blockTags: string;
}

/** Examples that share their variables. */
export type Group = Example[];

const PROMPT = /^(\s*)sage:(?:\s|$)(.*)/;
const CONTINUATION = /^\s*(?:\.{4}:|˓→|→˓)\s?(.*)/;

/** The examples in `lines`, of which the first has the number `firstLine`. An empty line or a fence ends an output. */
function readExamples(lines: readonly string[], firstLine: number): Group {
  const examples: Example[] = [];
  let current: Example | undefined;
  let [margin, blockTags] = [0, ""];
  lines.forEach((text, i) => {
    const prompt = PROMPT.exec(text);
    const continuation = current?.want === "" ? CONTINUATION.exec(text) : null;
    if (prompt) {
      if (prompt[2].trim().startsWith("#")) blockTags += ` ${prompt[2]}`;
      examples.push((current = { line: firstLine + i, source: prompt[2], want: "", blockTags }));
      margin = prompt[1].length;
    } else if (current && continuation) current.source += (text.includes("....:") ? "\n" : "") + continuation[1];
    else if (/^\s*(```|~~~|$)/.test(text)) [current, blockTags] = [undefined, ""];
    else if (current)
      current.want += `${current.want && "\n"}${text.slice(Math.min(margin, text.search(/\S/))).replace("<BLANKLINE>", "")}`;
  });
  return examples;
}

/** The groups in the parts of `text` that `pattern` finds; `unwrap` gives the text of a part. */
function groupsIn(text: string, pattern: RegExp, unwrap: (part: RegExpMatchArray) => string): Group[] {
  let [line, counted] = [1, 0];
  return [...text.matchAll(pattern)].map((part) => {
    line += text.slice(counted, part.index).split("\n").length - 1;
    counted = part.index;
    return readExamples(unwrap(part).split("\n"), line);
  });
}

/** Each docstring, TSDoc comment or `## case` of a transcript starts from fresh variables; a document is one group. */
export function readGroups(path: string, text: string): Group[] {
  switch (extname(path)) {
    case ".ts":
      return groupsIn(text, /\/\*\*([^]*?)\*\//g, (part) =>
        part[1].replace(/^[ \t]*\* ?/gm, "").replace(/^@\w+.*/gm, ""),
      );
    case ".py":
    case ".sage":
      return groupsIn(text, /([rR]?)("""|''')([^]*?)\2/g, (part) =>
        part[1] ? part[3] : part[3].replaceAll("\\\\", "\\"),
      );
    case ".txt":
      return groupsIn(text, /(?:^## |^)[^]*?(?=^## |(?![^]))/gm, (part) => part[0]);
    default:
      return [readExamples(text.split("\n"), 1)];
  }
}
