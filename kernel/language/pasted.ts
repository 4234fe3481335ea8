const PROMPT = /^\s*(?:sage:|>>>)(?:\s|$)/;
const ANY_PROMPT = /^\s*(?:sage:|>>>|\.{4}:|\.{3}(?=\s))(?:\s|$)/;
/** A line that a PDF wrapped. */
const WRAPPED = /^\s*(?:˓→|→˓)/;

/** Whether `text` is a session that was copied with its prompts. */
export function isTranscript(text: string): boolean {
  const first = /^(?![ \t]*#).*\S.*/m.exec(text.slice(0, 10_000));
  return first !== null && PROMPT.test(first[0].replace("\ufeff", ""));
}

/** Keeps the inputs of a transcript. An output becomes an empty line, so that the lines keep their numbers. */
function withoutPrompts(text: string): string {
  let isInput = false;
  const lines = text.split("\n").map((line) => {
    isInput = PROMPT.test(line) || (isInput && (ANY_PROMPT.test(line) || WRAPPED.test(line)));
    return isInput ? line.replace(ANY_PROMPT, "") : "";
  });
  return lines.join("\n");
}

/** `text` with one kind of line ending, no byte-order mark, and no prompts. The tokenizer mends the rest. */
export function cleanSource(text: string): string {
  const plain = text.replace(/^\ufeff/, "").replace(/\r\n?/g, "\n");
  return isTranscript(plain) ? withoutPrompts(plain) : plain;
}
