/** gRPC's status codes, as far as queries use them. */
export const STATUS_CODES = {
  Unknown: 2,
  InvalidArgument: 3,
  NotFound: 5,
  FailedPrecondition: 9,
  Unimplemented: 12,
  Internal: 13,
} as const;

export type Status = keyof typeof STATUS_CODES;

/** A query's refusal. */
export class StatusError extends Error {
  readonly status: Status;
  readonly description: string;

  constructor(status: Status, description: string) {
    super(`rpc error: code = ${status} desc = ${description}`);
    this.status = status;
    this.description = description;
  }
}

export const invalidArgument = (description: string): StatusError => new StatusError("InvalidArgument", description);
export const notFound = (description: string): StatusError => new StatusError("NotFound", description);
export const internal = (description: string): StatusError => new StatusError("Internal", description);
