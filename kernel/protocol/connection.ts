import { getHashes } from "node:crypto";
import { readFileSync } from "node:fs";

export const CHANNELS = ["shell", "control", "stdin", "iopub", "hb"] as const;
export type ChannelName = (typeof CHANNELS)[number];

export interface Connection {
  readonly addresses: Record<ChannelName, string>;
  readonly key: string;
  /** The hash of the signatures. */
  readonly hash: string;
}

function interpret(file: Record<string, unknown>): Connection {
  const { transport = "tcp", ip, key, signature_scheme: scheme = "hmac-sha256" } = file;
  if (transport !== "tcp" && transport !== "ipc") throw new Error("its transport must be tcp or ipc");
  if (typeof ip !== "string" || typeof key !== "string") throw new Error("it must have an ip and a key");
  const hash = String(scheme).replace(/^hmac-/, "");
  if (hash !== "sha256" && !getHashes().includes(hash))
    throw new Error(`its signature scheme ${String(scheme)} is unknown`);
  const address = (channel: ChannelName): [ChannelName, string] => {
    const port = file[`${channel}_port`];
    if (typeof port !== "number" || !Number.isInteger(port) || port < 1 || port > 65535)
      throw new Error(`its ${channel}_port is not a port number`);
    return [channel, transport === "tcp" ? `tcp://${ip}:${port}` : `ipc://${ip}-${port}`];
  };
  return { addresses: Object.fromEntries(CHANNELS.map(address)) as Connection["addresses"], key, hash };
}

export function readConnection(path: string): Connection {
  try {
    return interpret(Object(JSON.parse(readFileSync(path, "utf8"))) as Record<string, unknown>);
  } catch (error) {
    throw new Error(
      `cannot use the connection file ${path}: ${error instanceof SyntaxError ? "it is not JSON" : (error as Error).message}`,
    );
  }
}
