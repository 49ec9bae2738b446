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

/**
 * Counts in plain numbers, since nothing can use 2^53 gas. It takes each price in the SDK's instalments, so a
 * transaction that runs out does so at the same count.
 */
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

  has(): void {
    this.consume(GAS.has, "Has");
  }

  read(keyLength: number, valueLength: number): void {
    this.consume(GAS.read, "ReadFlat");
    this.consume(GAS.readByte * keyLength, "ReadPerByte");
    this.consume(GAS.readByte * valueLength, "ReadPerByte");
  }

  write(keyLength: number, valueLength: number): void {
    this.consume(GAS.write, "WriteFlat");
    this.consume(GAS.writeByte * keyLength, "WritePerByte");
    this.consume(GAS.writeByte * valueLength, "WritePerByte");
  }

  delete(): void {
    this.consume(GAS.delete, "Delete");
  }

  /** A scan pays for the entry that it stands on, if any, when it opens and whenever it moves on. */
  step(keyLength = 0, valueLength = 0): void {
    this.consume(GAS.readByte * keyLength, "ValuePerByte");
    this.consume(GAS.readByte * valueLength, "ValuePerByte");
    this.consume(GAS.step, "IterNextFlat");
  }
}

/** The meter of work that nobody pays for. Its count means nothing, so prices that take effort are not worked out. */
export const FREE = new GasMeter();
