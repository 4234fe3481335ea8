import type { KernelMessage } from "@jupyterlab/services";
import { version } from "../../package.json";
import type { Failure } from "../display/traceback";
import type { Output } from "../session/worker/messages";
import type { Supervisor } from "../session/worker/supervisor";
import type { Channels } from "./channels";
import { History } from "./history";
import { type Content, type Message, PROTOCOL_VERSION } from "./wire";

/** The content of a reply. */
export type Reply = { readonly status: string } & Record<string, unknown>;
export type Handler = (request: Message) => Reply | Promise<Reply>;

const KERNEL_INFO = {
  status: "ok",
  protocol_version: PROTOCOL_VERSION,
  implementation: "acnode",
  implementation_version: version,
  language_info: {
    name: "python",
    version: "3",
    mimetype: "text/x-python",
    file_extension: ".sage",
    codemirror_mode: { name: "python", version: 3 },
    pygments_lexer: "python3",
  },
  banner: `Acnode ${version}: algebraic curves, in SageMath's syntax`,
  help_links: [],
} satisfies KernelMessage.IInfoReply;

function codeOf({ code }: Content): string {
  if (typeof code !== "string") throw new Error("the request has no code");
  return code;
}

/** Jupyter counts code points, and JavaScript UTF-16 units. */
function placeOf(content: Content): { code: string; position: number } {
  const code = codeOf(content);
  return { code, position: [...code].slice(0, Number(content.cursor_pos ?? Infinity)).join("").length };
}

const isFailure = (answer: unknown): answer is Failure =>
  typeof answer === "object" && answer !== null && "ename" in answer;

function succeeded<T>(answer: T | Failure): T {
  if (isFailure(answer)) throw new Error(answer.evalue);
  return answer;
}

/** Runs cells, and publishes what they show. */
class Executor {
  readonly history = new History();
  private count = 0;

  constructor(
    private readonly channels: Channels,
    private readonly supervisor: Supervisor,
  ) {}

  private publish(output: Output, request: Message): void {
    const { channels } = this;
    switch (output.kind) {
      case "stream":
        return channels.stream(output.name, output.text, request);
      case "result":
        return channels.publish(
          "execute_result",
          { execution_count: this.count, data: output.data, metadata: {} },
          request,
        );
      case "display":
      case "update": {
        const transient = output.id === undefined ? {} : { display_id: output.id };
        return channels.publish(
          output.kind === "update" ? "update_display_data" : "display_data",
          { data: output.data, metadata: {}, transient },
          request,
        );
      }
      case "clear":
        return channels.publish("clear_output", { wait: output.wait }, request);
      case "input":
        return channels.reply("stdin", request, "input_request", { prompt: output.prompt, password: output.isSecret });
    }
  }

  private async userExpressions(expressions: unknown): Promise<Record<string, Reply>> {
    const replies: [string, Reply][] = [];
    for (const [name, code] of Object.entries(expressions ?? {})) {
      const answer = await this.supervisor.request({ method: "evaluate", argument: { code: String(code) } });
      replies.push([
        name,
        isFailure(answer) ? { status: "error", ...answer } : { status: "ok", data: answer, metadata: {} },
      ]);
    }
    return Object.fromEntries(replies);
  }

  async execute(request: Message): Promise<Reply> {
    const { content } = request;
    const [code, isSilent] = [codeOf(content), content.silent === true];
    const entry = !isSilent && content.store_history !== false ? this.history.add(++this.count, code) : undefined;
    const { count } = this;
    const running = this.supervisor.request(
      { method: "execute", argument: { code, count, isSilent, allowsInput: content.allow_stdin !== false } },
      (output) => {
        if (entry && output.kind === "result") entry.output = output.data["text/plain"].slice(0, 1_000);
        if (!isSilent || output.kind === "input") this.publish(output, request);
      },
    );
    if (!isSilent) this.channels.publish("execute_input", { code, execution_count: count }, request);
    const failure = await running;
    if (!failure)
      return {
        status: "ok",
        execution_count: count,
        payload: [],
        user_expressions: await this.userExpressions(content.user_expressions),
      };
    if (!isSilent) this.channels.publish("error", failure, request);
    return { status: "error", execution_count: count, ...failure };
  }
}

/** The handlers of the requests that may wait for the worker, by the request's type. */
export function shellHandlers(channels: Channels, supervisor: Supervisor): Record<string, Handler> {
  const executor = new Executor(channels, supervisor);
  return {
    execute_request: (request) => executor.execute(request),
    history_request: ({ content }) => ({ status: "ok", history: executor.history.answer(content) }),
    comm_info_request: () => ({ status: "ok", comms: {} }),
    async complete_request({ content }) {
      const place = placeOf(content);
      const { matches, start } = succeeded(await supervisor.request({ method: "complete", argument: place }));
      const [from, to] = [start, place.position].map((offset) => [...place.code.slice(0, offset)].length);
      return { status: "ok", matches, cursor_start: from, cursor_end: to, metadata: {} };
    },
    async inspect_request({ content }) {
      const text = succeeded(await supervisor.request({ method: "inspect", argument: placeOf(content) }));
      return {
        status: "ok",
        found: text !== undefined,
        data: text === undefined ? {} : { "text/plain": text },
        metadata: {},
      };
    },
    async is_complete_request({ content }) {
      return {
        ...succeeded(await supervisor.request({ method: "completeness", argument: { code: codeOf(content) } })),
      };
    },
  };
}

/** The handlers of the requests that are answered at once, even while a cell runs. */
export function controlHandlers(supervisor: Supervisor): Record<string, Handler> {
  return {
    kernel_info_request: () => KERNEL_INFO,
    shutdown_request: ({ content }) => ({ status: "ok", restart: content.restart === true }),
    interrupt_request() {
      supervisor.interrupt();
      return { status: "ok" };
    },
  };
}
