// Apart from plans.ts, whose declarations would make a user's type checker need Node's types.
import type { Plan } from "../plan/changes.ts";
import type { ConsumerPlan, ConsumerWish } from "../plan/consumer.ts";
import type { Choice } from "../plan/validator.ts";

/** A consumer as it should be, or a validator's part in some. */
export type Wish = ConsumerWish | { readonly consumers: readonly Choice[] };

export type PlanOf<W extends Wish> = W extends { readonly consumers: unknown } ? Plan : ConsumerPlan;
