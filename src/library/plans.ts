import { MsgUpdateConsumer } from "#proto/ccv/provider-tx";
import { sendMessages } from "../client/tx/send.ts";
import { privateKeySigner } from "../client/tx/sign.ts";
import { addressCodecs, PROVIDER_PREFIX } from "../crypto/address.ts";
import { gasPricesOn } from "../devnet/fees.ts";
import { memberCalled } from "../devnet/keys/members.ts";
import type { LocalChain } from "../devnet/storage/storage.ts";
import { type Courier, carryOut, consumerPlanner, type Planner, validatorPlanner } from "../plan/apply.ts";
import type { Plan } from "../plan/changes.ts";
import { momentOf } from "../plan/moment.ts";
import { DEFAULT_GAS } from "./local-chain.ts";
import { complete } from "./messages.ts";
import type { PlanOf, Wish } from "./wishes.ts";

const CHOICE_FIELDS = ["consumerId", "chainId", "optIn", "key", "commissionRate"];

/** JavaScript has no checker to catch a misspelt field, which would otherwise count as left out. */
function plannerOf(wish: Wish): Planner<Plan> {
  if (!("consumers" in wish)) {
    const { chainId: _, ...fields } = wish;
    complete(MsgUpdateConsumer, fields);
    return consumerPlanner(wish);
  }
  const unknown = wish.consumers.flatMap(Object.keys).find((name) => !CHOICE_FIELDS.includes(name));
  if (unknown) throw new Error(`a choice has no field ${JSON.stringify(unknown)}. It has: ${CHOICE_FIELDS.join(", ")}`);
  return validatorPlanner(wish.consumers);
}

function courierFor(chain: LocalChain, from: string): Courier {
  const addresses = addressCodecs(PROVIDER_PREFIX);
  const signer = privateKeySigner(memberCalled(from).privateKey, addresses);
  return {
    look: () => momentOf(chain.node, addresses, signer.address),
    async send({ messages }) {
      await sendMessages(chain.node, signer, messages, { gas: DEFAULT_GAS, gasPrices: gasPricesOn(chain) });
    },
  };
}

// Both casts hold because the planner is chosen by the test that `PlanOf` makes.

export const planOn = async <W extends Wish>(chain: LocalChain, from: string, wish: W) =>
  (await plannerOf(wish)(await courierFor(chain, from).look())) as PlanOf<W>;

export async function applyOn<W extends Wish>(chain: LocalChain, from: string, wish: W) {
  const [planner, courier] = [plannerOf(wish), courierFor(chain, from)];
  const moment = await courier.look();
  const plan = await planner(moment);
  const left = await carryOut(planner, { plan, moment }, courier);
  return { ...left, changes: plan.changes, transactions: plan.transactions } as PlanOf<W>;
}
