import { stringifyJson } from "../../encoding/json/stringify.ts";
import type { Json } from "../../encoding/json/value.ts";
import type { MessageType } from "../../encoding/protobuf/descriptor.ts";
import { printable } from "../../text/printable.ts";
import type { Streams } from "../terminal/streams.ts";
import type { OutputFlags, ReplyForms } from "./forms.ts";

/** Prints replies as a daemon does. */
export interface Printer {
  json(json: Json): void;
  message<T extends object>(type: MessageType<T>, message: NoInfer<T>): void;
}

export function printerOf(
  { io, daemon }: { readonly io: Streams; readonly daemon: ReplyForms },
  flags: OutputFlags,
  form = daemon.handwritten,
): Printer {
  const json = (value: Json) => io.write(form.textOf(value, flags));
  return { json, message: (type, message) => json(form.jsonOf(type, message)) };
}

/** For icsd's own commands: the lines that tell a result to a person, or the result itself for a script. */
export function report(io: Streams, { output }: OutputFlags, result: Json, lines: readonly string[]): void {
  for (const line of output === "text" ? lines.map(printable) : [stringifyJson(result)]) io.print(line);
}
