// A devnet in memory on the fixed clock, and the steps that most of its tests take.

import { MsgCreateConsumer, MsgOptIn } from "#proto/ccv/provider-tx";
import { Query as BankQuery } from "#proto/cosmos/bank";
import { MsgDelegate } from "#proto/cosmos/staking";
import { MsgTransfer } from "#proto/ibc/transfer";
import { defaultAppState } from "../../../src/app/blueprints.ts";
import { queryAll } from "../../../src/client/query.ts";
import { sendMessages } from "../../../src/client/tx/send.ts";
import { privateKeySigner } from "../../../src/client/tx/sign.ts";
import { addressCodecs, operatorOf } from "../../../src/crypto/address.ts";
import { parseOverride } from "../../../src/devnet/genesis/override.ts";
import { devnetGenesis } from "../../../src/devnet/genesis/provider.ts";
import { memberCalled, OPERATOR, validatorNames } from "../../../src/devnet/keys/members.ts";
import { localDevnet } from "../../../src/devnet/local.ts";
import { memoryNetwork } from "../../../src/devnet/storage/memory.ts";
import { HOUR, SECOND } from "../../../src/encoding/time.ts";
import { defaultInitialization } from "../../../src/modules/provider/messages/create-consumer.ts";
import { msg, stake } from "../chains/chain.ts";

export const VALIDATORS = validatorNames(4);

export const addressOf = (name, prefix = "cosmos") => addressCodecs(prefix).account.format(memberCalled(name).address);
export const operatorAddressOf = (name) =>
  addressCodecs("cosmos").operator.format(operatorOf(memberCalled(name).address));

export const sendAs = ({ node }, name, message, prefix = "cosmos", options = {}) =>
  sendMessages(node, privateKeySigner(memberCalled(name).privateKey, addressCodecs(prefix)), [message], {
    gas: 2_000_000n,
    ...options,
  });

export async function balancesOf({ node }, address) {
  const { balances } = await queryAll(node, BankQuery.allBalances, { address });
  return Object.fromEntries(
    balances.map(({ denom, amount }) => [denom.startsWith("ibc/") ? "voucher" : denom, amount]),
  );
}

/** The operator sends stake over a channel. */
export function transfer(chain, amount, receiver, { channel = "channel-0", prefix = "cosmos", ...timeout } = {}) {
  const route = { sourcePort: "transfer", sourceChannel: channel, sender: addressOf(OPERATOR, prefix), receiver };
  const limit = { timeoutTimestamp: chain.engine.nextBlockTime + HOUR, ...timeout };
  return sendAs(chain, OPERATOR, msg(MsgTransfer, { ...route, token: stake(amount), ...limit }), prefix);
}

/** `settings` are changes to the provider's genesis, each `path=value`. An epoch has 5 blocks. */
export const openNetwork = (...settings) => openNetworkWith({}, settings);

/** `mode` is `{ classic: true }`, `{ poa: true }` or `{ gaia: true }`, for such a provider. */
export async function openNetworkWith(mode, settings = []) {
  const [validators, operator] = [VALIDATORS.map((name) => memberCalled(name)), memberCalled(OPERATOR)];
  const overrides = ["app_state.provider.params.blocks_per_epoch=5", ...settings].map(parseOverride);
  const plan = { ...mode, blockTime: 5n * SECOND, overrides };
  const genesis = await devnetGenesis(validators, operator, plan);
  if (mode.gaia) genesis.app_state = { ...(await defaultAppState("gaia")), ...genesis.app_state };
  const network = await memoryNetwork({ ...plan, genesis, validators, others: [operator] });
  const [{ provider }, devnet] = [network, localDevnet(network)];
  let launched = 0;

  /** Gives the consumer's id. `keys` are the public keys that validators opt in with, by name. */
  async function launch({ chainId = "pion", members = VALIDATORS, keys = {}, ...parameters } = {}) {
    const consumerId = String(launched++);
    const initializationParameters = {
      ...defaultInitialization(),
      initialHeight: { revisionNumber: 0n, revisionHeight: 1n },
      spawnTime: provider.engine.nextBlockTime + HOUR,
      ...parameters,
    };
    const metadata = { name: chainId, description: "A test chain", metadata: "{}" };
    const submitter = addressOf(OPERATOR);
    await sendAs(
      provider,
      OPERATOR,
      msg(MsgCreateConsumer, { submitter, chainId, metadata, initializationParameters }),
    );
    for (const name of members) {
      const who = { signer: addressOf(name), providerAddr: operatorAddressOf(name) };
      await sendAs(
        provider,
        name,
        msg(MsgOptIn, { ...who, consumerId, consumerKey: keys[name] ? JSON.stringify(keys[name]) : "" }),
      );
    }
    await devnet.advance({ to: "spawn" });
    return consumerId;
  }

  const guest = async (index = 0) => (await devnet.status()).chains[index];
  return {
    network,
    provider,
    devnet,
    launch,
    guest,
    chainOf: async (name) => (await network.open(network.find(name))).chain,
    powers: async (index = 0) =>
      Object.fromEntries((await guest(index)).validators.map((v) => [v.name, Number(v.power)])),
    /** Gives the texts of what happened. */
    advance: async (time = "0s", blocks = 1, relay = true) =>
      (await devnet.advance({ time, blocks, relay })).happenings.map(({ text }) => text),
    delegate(name, amount) {
      const fields = { delegatorAddress: addressOf(OPERATOR), validatorAddress: operatorAddressOf(name) };
      return sendAs(provider, OPERATOR, msg(MsgDelegate, { ...fields, amount: stake(amount) }));
    },
  };
}

/** Consumer 0 runs, and has had its first change of validators: alice has 101 of power, and the others 100. */
export async function openConsumerNetwork(...settings) {
  const net = await openNetwork(...settings);
  await net.devnet.startConsumer({ id: await net.launch() });
  await net.delegate("alice", 1e6);
  await net.advance("0s", 6);
  return net;
}
