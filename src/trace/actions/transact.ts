import type { Coin } from "#proto/cosmos/base";
import type { Event } from "#proto/tendermint/abci";
import { sendMessages } from "../../client/tx/send.ts";
import { marketPriceOn } from "../../devnet/fees.ts";
import { DENOM } from "../../devnet/genesis/provider.ts";
import { alignNetwork } from "../../devnet/time/advance.ts";
import type { Any } from "../../encoding/protobuf/any.ts";
import { ChainError } from "../../errors/chain-error.ts";
import { inContext } from "../../errors/explained-error.ts";
import { type Fields, flag, optional, text } from "../readers.ts";
import type { Stage } from "../stage.ts";

/** The fields by which an action says how its transaction must end. */
export const outcome = { ExpectError: optional(flag), ExpectedError: text };

export const stake = (amount: bigint): Coin => ({ denom: DENOM, amount });

/** What every action that sends a transaction says of it. */
export type Sending = Fields<typeof outcome> & { readonly Chain: string };

interface Manner {
  /** How many blocks pass after its own. */
  readonly blocksAfter?: number;
  /**
   * The format's driver learns of a failure in a block only where it estimates gas or reads events, and traces rely on
   * the others going by. So it is only a note, unless this is set or the action says what it expects.
   */
  readonly mustSucceed?: boolean;
}

/** Ample, so that nothing is simulated first and a refusal comes in its block, as it does where gas is free. */
const PAID_GAS = 10_000_000n;

async function eventsOrRefusal(stage: Stage, chain: string, from: string, message: Any) {
  const { node, sending } = stage.relayChain(chain);
  const options = marketPriceOn(stage.chain(chain)) ? { ...sending, gas: PAID_GAS } : sending;
  try {
    return (await sendMessages(node, await stage.signer(from, chain), [message], options)).result.events;
  } catch (error) {
    if (error instanceof ChainError) return error;
    throw error;
  }
}

/** Signs and sends one message. Gives its events, or nothing after a failure that the trace allows. */
export async function transact(
  stage: Stage,
  { Chain: chain, ExpectError, ExpectedError }: Sending,
  from: string,
  message: Any,
  { blocksAfter = 0, mustSucceed }: Manner = {},
): Promise<readonly Event[] | undefined> {
  const { engine } = stage.chain(chain);
  await alignNetwork(stage.network);
  const before = engine.chain.height;
  const result = await eventsOrRefusal(stage, chain, from, message);
  const [subject, isInBlock] = [`the transaction of ${from}`, engine.chain.height > before];

  if (!(result instanceof ChainError)) {
    if (ExpectError || ExpectedError) throw new Error(`${subject} succeeded, and was expected to fail`);
  } else if (!result.message.includes(ExpectedError)) {
    throw inContext(`${subject} was expected to fail with ${JSON.stringify(ExpectedError)}, and failed with`, result);
  } else if (!ExpectError && !ExpectedError) {
    if (mustSucceed || ExpectError === false || !isInBlock) throw inContext(`${subject} failed`, result);
    stage.notes.push(`${subject} failed in its block: ${result.message}`);
  }
  if (blocksAfter > 0) await stage.waitBlocks(chain, blocksAfter);
  return result instanceof ChainError ? undefined : result;
}
