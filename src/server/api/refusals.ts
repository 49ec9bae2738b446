import { ChainError, Panic } from "../../errors/chain-error.ts";
import { messageOf } from "../../errors/explained-error.ts";
import { internal, StatusError } from "../../modules/framework/status.ts";

/** Whatever was thrown, as the reference's gRPC server reports it. */
export function statusOf(thrown: unknown): StatusError {
  const error = thrown instanceof ChainError ? (thrown.cause ?? thrown) : thrown;
  if (error instanceof StatusError) return error;
  if (error instanceof Panic) return internal(error.message);
  if (!(error instanceof ChainError)) return new StatusError("Unknown", messageOf(error));
  const [, context, description = error.message] = /^(.*): (.*)$/s.exec(error.message) ?? [];
  const text = `codespace ${error.codespace} code ${error.code}: ${description}${context ? `: ${context}` : ""}`;
  return new StatusError("Unknown", text);
}
