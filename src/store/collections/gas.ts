import { Panic } from "../../errors/chain-error.ts";

/** The SDK's prices for using the store. */
export const GAS = { has: 1000, delete: 1000, read: 1000, readByte: 3, write: 2000, writeByte: 30, step: 30 } as const;

export class OutOfGas extends Panic {
  readonly location: string;

  constructor(location: string) {
    super(`out of gas in location: ${location}`);
    this.location = location;
  }
}

/** Counts in plain numbers, since nothing can use 2^53 gas. */
export class GasMeter {
  readonly limit: number;
  used = 0;

  constructor(limit = Number.POSITIVE_INFINITY) {
    this.limit = limit;
  }

  consume(amount: number, location: string): void {
    this.used += amount;
    if (this.used > this.limit) throw new OutOfGas(location);
  }
}
