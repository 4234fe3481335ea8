import { pythonError } from "../objects/errors";

function encodingOf(bytes: Buffer): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  // Without a mark, UTF-16 shows by the zero half of its first character.
  if (bytes.length >= 2 && (bytes[0] === 0) !== (bytes[1] === 0)) return bytes[0] === 0 ? "utf-16be" : "utf-16le";
  const declared = /^(?:.*\r?\n)??[ \t]*#.*?coding[:=][ \t]*([-\w.]+)/.exec(bytes.toString("latin1", 0, 500))?.[1];
  return declared
    ?.toLowerCase()
    .replaceAll("_", "-")
    .replace(/^latin-/, "latin")
    .replace(/^utf-8.+/, "utf-8")
    .replace("mac-roman", "macintosh");
}

/** Windows-1252 from 0x80 to 0x9f, where some releases of Node.js decode it as Latin-1. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

const windows1252 = (bytes: Buffer): string =>
  bytes.toString("latin1").replace(/[\x80-\x9f]/g, (character) => WINDOWS_1252[character.charCodeAt(0) - 0x80]);

/** The text of a file: by its byte-order mark or `coding:` line, else as UTF-8, else as Windows-1252. */
export function decodeSource(bytes: Buffer): string {
  const encoding = encodingOf(bytes);
  try {
    const decoder = new TextDecoder(encoding ?? "utf-8", { fatal: true });
    return decoder.encoding === "windows-1252" ? windows1252(bytes) : decoder.decode(bytes);
  } catch (error) {
    if (error instanceof RangeError) throw pythonError("SyntaxError", `unknown encoding: ${encoding}`);
    return windows1252(bytes);
  }
}
