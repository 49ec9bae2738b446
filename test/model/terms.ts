// The world in which histories take place. Times are whole seconds since genesis, and stake is in tokens.

export type Protocol = "partial" | "classic";
export type Powers = Record<string, number>;

export const TOKENS_PER_POWER = 1_000_000;
export const HOUR = 3600;

/** Close together, so that ties and changes of rank are common. */
export const GENESIS_POWERS: Powers = { alice: 12, bob: 11, carol: 11, dave: 10, eve: 9 };
export const VALIDATORS = Object.keys(GENESIS_POWERS);
/** It joins every consumer and is never down, so that no set is ever empty. It also owns the consumers. */
export const ANCHOR = "alice";
export const CONSUMERS = ["pion-1", "kaon-1", "muon-1"];

/** A validator's provider key goes by the validator's name. Few keys are shared, so that they are fought over. */
export const SHARED_KEYS = ["red", "green", "blue"];
/** The anchor has its own, or a late report of another's downtime could jail it. */
export const ANCHOR_KEYS = ["gold", "silver"];
export const KEYS = [...VALIDATORS, ...SHARED_KEYS, ...ANCHOR_KEYS];

export const EPOCH_BLOCKS = { partial: 3, classic: 1 };
export const UNBONDING = 4 * HOUR;
export const CONSUMER_UNBONDING = 3 * HOUR;
export const INIT_TIMEOUT = 5 * HOUR;
export const VSC_TIMEOUT = 11 * HOUR;
export const VOTING = 4;
/** The slash meter's allowance is this part of all power: less than most validators have. */
export const METER_DIVISOR = 10;
export const METER_PERIOD = HOUR;

/** What a provider block may hold, in the model's words. */
export type Input =
  | { kind: "delegate" | "undelegate"; validator: string; tokens: number }
  | { kind: "unjail"; validator: string }
  | { kind: "optIn" | "optOut"; consumer: string; validator: string }
  | { kind: "assign"; consumer: string; validator: string; key: string }
  | { kind: "schedule"; consumer: string; spawnTime: number }
  | { kind: "proposeTopN"; consumer: string; topN: number }
  | { kind: "stop" | "proposeStop" | "handOver" | "open"; consumer: string }
  | { kind: "downtime"; consumer: string; key: string }
  | { kind: "matured"; consumer: string; id: number };

/** A change of a consumer's validators, by key. No power removes a key. */
export interface Change {
  readonly id: number;
  readonly updates: Powers;
}

export const totalOf = (powers: Powers): number => Object.values(powers).reduce((sum, power) => sum + power, 0);

export const withUpdates = (set: Powers, updates: Powers): Powers =>
  Object.fromEntries(Object.entries({ ...set, ...updates }).filter(([, power]) => power > 0));
