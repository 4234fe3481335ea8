import { createHmac, randomUUID, timingSafeEqual } from "node:crypto";
import type { Connection } from "./connection";

export const PROTOCOL_VERSION = "5.3";
const DELIMITER = Buffer.from("<IDS|MSG>");
/** How many signatures are remembered, to recognize a replayed message. */
const REMEMBERED = 65_536;

export type Content = Readonly<Record<string, unknown>>;

export interface Message {
  /** The route back to the sender. */
  readonly identities: readonly Buffer[];
  readonly header: Content;
  readonly type: string;
  readonly content: Content;
}

const isObject = (value: unknown): value is Content =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** Signs and checks the frames of Jupyter's messages. */
export class Codec {
  private readonly session = randomUUID();
  /** The leading bits of recent signatures, in two generations, so that forgetting needs no queue. */
  private seen = [new Set<bigint>(), new Set<bigint>()];

  constructor(private readonly connection: Connection) {}

  private sign(parts: readonly (Buffer | string)[]): string {
    if (this.connection.key === "") return "";
    const hmac = createHmac(this.connection.hash, this.connection.key);
    for (const part of parts) hmac.update(part);
    return hmac.digest("hex");
  }

  private isAuthentic(signature: Buffer, parts: readonly Buffer[]): boolean {
    const expected = this.sign(parts);
    if (expected === "") return true;
    if (signature.length !== expected.length || !timingSafeEqual(signature, Buffer.from(expected))) return false;
    const mark = BigInt(`0x${expected.slice(0, 16)}`);
    if (this.seen.some((generation) => generation.has(mark))) return false;
    if (this.seen[0].add(mark).size >= REMEMBERED) this.seen = [new Set(), this.seen[0]];
    return true;
  }

  /** The message, or `undefined` if it is malformed, wrongly signed or replayed. */
  decode(frames: readonly Buffer[]): Message | undefined {
    const split = frames.findIndex((frame) => frame.equals(DELIMITER));
    const parts = frames.slice(split + 2, split + 6);
    if (split < 0 || parts.length < 4 || !this.isAuthentic(frames[split + 1], parts)) return undefined;
    try {
      const [header, content] = [parts[0], parts[3]].map((part) => JSON.parse(part.toString()) as unknown);
      if (!isObject(header) || !isObject(content) || typeof header.msg_type !== "string") return undefined;
      return { identities: frames.slice(0, split), header, type: header.msg_type, content };
    } catch {
      return undefined;
    }
  }

  encode(route: readonly (Buffer | string)[], type: string, content: object, parent?: Message): (Buffer | string)[] {
    const header = {
      msg_id: randomUUID(),
      session: this.session,
      username: "acnode",
      date: new Date().toISOString(),
      msg_type: type,
      version: PROTOCOL_VERSION,
    };
    const parts = [header, parent?.header ?? {}, {}, content].map((part) => JSON.stringify(part));
    return [...route, DELIMITER, this.sign(parts), ...parts];
  }
}
