import type { Coin } from "#proto/cosmos/base";
import { PubKey as ConsensusKey } from "#proto/cosmos/crypto/ed25519";
import { Description, MsgCreateValidator } from "#proto/cosmos/staking";
import type { Tx } from "#proto/cosmos/tx";
import { defaultAppState } from "../../app/blueprints.ts";
import { withAccounts } from "../../client/genesis/accounts.ts";
import { withGenTxs } from "../../client/genesis/gentxs.ts";
import { buildTx } from "../../client/tx/build.ts";
import { privateKeySigner, signTx } from "../../client/tx/sign.ts";
import { type AddressCodecs, providerAddresses as addresses, operatorOf } from "../../crypto/address.ts";
import { coinsOf, validateDenom } from "../../encoding/coins.ts";
import { Dec } from "../../encoding/dec.ts";
import type { JsonObject } from "../../encoding/json/value.ts";
import { pack } from "../../encoding/protobuf/any.ts";
import { type Duration, parseTime } from "../../encoding/time.ts";
import { wallTime } from "../../engine/clock.ts";
import { ExplainedError } from "../../errors/explained-error.ts";
import type { DaemonName } from "../../home/daemon.ts";
import { inDenom, newGenesis } from "../../home/new-genesis.ts";
import { type Member, memberCalled, RELAYER } from "../keys/members.ts";
import { classicAppState } from "./classic.ts";
import { gaiaAppState, HUB_DENOM } from "./gaia.ts";
import { applyOverride, type Override } from "./override.ts";

export const DENOM = "stake";
export const BONDED = 100_000_000n;
export const SPENDABLE = 1_000_000_000_000n;

const CHAIN_ID = "provider";
/** A fixed clock starts here, so that the same commands give the same chain on any day. */
export const FIXED_GENESIS_TIME = parseTime("2025-01-01T00:00:00Z");
const GENTX_GAS = 1_000_000n;

export interface GenesisPlan {
  /** The step of a fixed clock. `undefined` is the wall clock. */
  readonly blockTime: Duration | undefined;
  readonly overrides: readonly Override[];
  /** The operator admits the validators, and nothing is staked. */
  readonly poa?: boolean;
  /** Replicated security, as Interchain Security v1 ran it. */
  readonly classic?: boolean;
  readonly daemon?: DaemonName | undefined;
  /** Of stake, deposits and fees. */
  readonly denom?: string | undefined;
}

export const denomOf = ({ daemon, denom }: GenesisPlan): string => denom ?? (daemon === "gaiad" ? HUB_DENOM : DENOM);

export function createValidatorMessage(
  { name, address, consensusKey }: Member,
  addresses: AddressCodecs,
  value: Coin,
): MsgCreateValidator {
  return MsgCreateValidator.create({
    description: Description.create({ moniker: name }),
    commission: { rate: Dec.fromString("0.1"), maxRate: Dec.fromString("1"), maxChangeRate: Dec.fromString("1") },
    minSelfDelegation: 1n,
    validatorAddress: addresses.operator.format(operatorOf(address)),
    pubkey: pack(ConsensusKey, { key: consensusKey.publicKey }),
    value,
  });
}

export function genTxOf(
  member: Member,
  chainId: string,
  addresses: AddressCodecs,
  stake: Coin = { denom: DENOM, amount: BONDED },
): Promise<Tx> {
  const message = createValidatorMessage(member, addresses, stake);
  const signer = privateKeySigner(member.privateKey, addresses);
  const tx = buildTx([pack(MsgCreateValidator, message)], { gas: GENTX_GAS });
  return signTx(tx, signer, { chainId, accountNumber: 0n, sequence: 0n });
}

/** With no accounts yet. */
export async function stakedAppState({ daemon, classic }: Partial<GenesisPlan>, feeDenom: string): Promise<JsonObject> {
  if (daemon === "gaiad") return gaiaAppState(feeDenom);
  return classic ? classicAppState() : defaultAppState("provider");
}

export function checkProtocol({ daemon, poa, classic }: Partial<GenesisPlan>): void {
  if (poa && classic) throw new Error("a provider cannot be both poa and classic");
  if (daemon !== "gaiad" || !(poa || classic)) return;
  throw new ExplainedError(`gaiad has no ${poa ? "proof of authority" : "classic protocol"}`, [
    "Such a provider runs as interchain-security-pd.",
  ]);
}

export async function devnetGenesis(
  validators: readonly Member[],
  operator: Member,
  plan: GenesisPlan,
): Promise<JsonObject> {
  const [{ blockTime, overrides, poa, daemon }, denom] = [plan, denomOf(plan)];
  checkProtocol(plan);
  validateDenom(denom);
  const time = blockTime === undefined ? wallTime() : FIXED_GENESIS_TIME;
  // The gentxs' signatures cover the chain id, so it is settled before the other overrides.
  const renamed = overrides.filter(({ path }) => path === "chain_id").reduce(applyOverride, { chain_id: CHAIN_ID });
  const chainId = String(renamed.chain_id);
  const accounts = [...validators, operator, memberCalled(RELAYER)].map((member) => ({
    address: member.address,
    coins: coinsOf(validators.includes(member) && !poa ? SPENDABLE + BONDED : SPENDABLE, denom),
  }));
  const defaults = poa
    ? (await import("./poa.ts")).poaAppState(validators, operator)
    : await stakedAppState(plan, denom);
  const funded = withAccounts(inDenom(defaults, denom), accounts, addresses);
  const stakeOf = (validator: Member) => genTxOf(validator, chainId, addresses, { denom, amount: BONDED });
  const appState = poa ? funded : withGenTxs(funded, await Promise.all(validators.map(stakeOf)), addresses);
  return overrides.reduce(applyOverride, newGenesis({ daemon, chainId, time, appState }));
}
