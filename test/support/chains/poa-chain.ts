// A provider on a proof-of-authority pool of four that olive owns, and the pool's messages.
import { PubKey } from "#proto/cosmos/crypto/ed25519";
import { Description } from "#proto/cosmos/staking";
import * as poa from "#proto/icsd/poa";
import { defaultsOf } from "../../../src/app/genesis.ts";
import { poaChain } from "../../../src/app/poa.ts";
import { withAccounts } from "../../../src/client/genesis/accounts.ts";
import { addressCodecs } from "../../../src/crypto/address.ts";
import { toProtoJson } from "../../../src/encoding/json/to-proto.ts";
import { pack } from "../../../src/encoding/protobuf/any.ts";
import { DEFAULT_PARAMS } from "../../../src/modules/poa/params.ts";
import { FUNDS, msg, olive, person, stake } from "./chain.ts";
import { ProviderChain, VALIDATORS } from "./provider-chain.ts";

/** They have funds, and no seats. */
export const [erin, frank] = ["erin", "frank"].map((name) => person(name));
const EVERYONE = [...VALIDATORS, erin, frank, olive];

export const profileOf = (who, keyHolder = who) => ({
  operatorAddress: who.valoper,
  consensusPubkey: pack(PubKey, { key: keyHolder.consensusKey }),
  description: Description.create({ moniker: who.name }),
});

export const by = (who, type, fields = {}) => msg(type, { sender: who.address, ...fields });
export const apply = (who, keyHolder = who) =>
  by(who, poa.MsgSubmitApplication, { profile: profileOf(who, keyHolder) });
export const approve = (who, sender = olive) => by(sender, poa.MsgApproveApplication, { operatorAddress: who.valoper });
export const kick = (who, sender = olive) => by(sender, poa.MsgKick, { operatorAddress: who.valoper });
export const leave = (who) => by(who, poa.MsgLeave);
export const setParams = (params, sender = olive) =>
  by(sender, poa.MsgUpdateParams, { params: { ...DEFAULT_PARAMS, ...params } });

const privilegeMessage =
  (type) =>
  (privilege, people, sender = olive) =>
    by(sender, type, { privilege, operatorAddresses: people.map((who) => who.valoper) });
export const [grant, revoke] = [poa.MsgAddPrivilege, poa.MsgRemovePrivilege].map(privilegeMessage);

export function poaGenesis(pool = {}, validators = VALIDATORS) {
  const section = poa.GenesisState.create({
    ...{ params: DEFAULT_PARAMS, owner: olive.address },
    validators: validators.map((who) => poa.Validator.create({ profile: profileOf(who) })),
    ...pool,
  });
  const accounts = EVERYONE.map((who) => ({ address: who.account, coins: [stake(FUNDS)] }));
  const appState = { ...defaultsOf(poaChain), poa: toProtoJson(poa.GenesisState, section) };
  return structuredClone(withAccounts(appState, accounts, addressCodecs("cosmos")));
}

export class PoaChain extends ProviderChain {
  constructor({ pool = {}, validators = VALIDATORS, blocksPerEpoch = "1", ...options } = {}) {
    const genesis = (appState) => Object.assign(appState.provider.params, { blocks_per_epoch: blocksPerEpoch });
    super({ blueprint: poaChain, appState: poaGenesis(pool, validators), genesis, ...options });
  }

  /** Every test of the pool also tests its invariants, and those of the modules around it. */
  block(options) {
    const result = super.block(options);
    const violations = this.violations();
    if (violations.length > 0) throw new Error(violations.join("\n"));
    return result;
  }

  admit(who) {
    this.send(who, apply(who));
    this.send(olive, approve(who));
  }

  /** Those whom consensus has been told of, by name. Each must have a power of 1. */
  signers() {
    const nameOf = ({ address, power }) =>
      power === 1n ? EVERYONE.find((who) => who.consensus === address).name : power;
    return this.sets[2].map(nameOf).sort();
  }

  member(who) {
    return this.query(poa.Query.validator, { address: who.valoper }).validator;
  }
}
