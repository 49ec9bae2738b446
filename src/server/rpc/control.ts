// CometMock's methods for steering a chain, under its names and parameters.
import { fromHex, toHex } from "../../encoding/bytes.ts";
import { formatTime, SECOND } from "../../encoding/time.ts";
import type { Engine } from "../../engine/engine.ts";
import { requireLocal } from "../caller.ts";
import type { ServedChain } from "../served-chain.ts";
import { integer, text } from "./parameters.ts";
import { method, type RpcMethod } from "./protocol.ts";

/** Whether each validator signs, by its consensus address as priv_validator_key.json writes it. */
function signingStatus({ chain, options }: Engine): Record<string, boolean> {
  const { down, nextHeight } = chain.tip;
  const active = chain.validatorsAt(nextHeight).map(({ address }) => toHex(address));
  const known = [...active, ...down, ...options.signingKeys().keys()].sort();
  return Object.fromEntries(known.map((address) => [address.toUpperCase(), !down.includes(address)]));
}

function requireValidator(engine: Engine, address: string): Uint8Array {
  if (Object.hasOwn(signingStatus(engine), address.toUpperCase())) return fromHex(address);
  throw new Error(`validator with address ${address} not found`);
}

const unguardedMethods = ({ engine, advance, wake }: ServedChain) => ({
  advance_blocks: method({ num_blocks: integer }, async ({ num_blocks: blocks = 0n }) => {
    if (blocks < 1n) throw new Error("num_blocks must be greater than 0");
    await advance({ skip: 0n, blocks: Number(blocks) });
    return {};
  }),
  advance_time: method({ duration_in_seconds: integer }, async ({ duration_in_seconds: seconds = 0n }) => {
    if (seconds < 0n) throw new Error("duration to advance time by must be greater than 0");
    await advance({ skip: seconds * SECOND, blocks: 0 });
    return { new_time: formatTime(engine.nextBlockTime) };
  }),
  set_signing_status: method({ private_key_address: text, status: text }, async ({ private_key_address, status }) => {
    if (status !== "up" && status !== "down") throw new Error("status must be either `up` or `down`");
    await wake();
    await engine.setSigning(requireValidator(engine, private_key_address), status === "up");
    return { new_signing_status_map: signingStatus(engine) };
  }),
  cause_double_sign: method({ private_key_address: text }, async ({ private_key_address }) => {
    await wake();
    await engine.doubleSign(requireValidator(engine, private_key_address));
    return {};
  }),
});

export function controlMethods(served: ServedChain): Record<string, RpcMethod> {
  const guarded = Object.entries(unguardedMethods(served)).map(([name, { parameters, run }]) => {
    const runLocally: RpcMethod["run"] = (values, call) => {
      requireLocal(call, name);
      return run(values, call);
    };
    return [name, { parameters, run: runLocally }];
  });
  return Object.fromEntries(guarded);
}
