// The messages of a provider's own modules, while its consumers run.

import * as legacy from "#proto/ccv/legacy-proposals";
import { PowerShapingParameters } from "#proto/ccv/provider";
import * as provider from "#proto/ccv/provider-tx";
import { MsgSetSendEnabled } from "#proto/cosmos/bank";
import { PubKey } from "#proto/cosmos/crypto/ed25519";
import { MsgCommunityPoolSpend } from "#proto/cosmos/distribution";
import { MsgExecLegacyContent } from "#proto/cosmos/gov";
import { Description } from "#proto/cosmos/staking";
import { MsgCancelUpgrade, MsgSoftwareUpgrade, Plan } from "#proto/cosmos/upgrade";
import * as poa from "#proto/icsd/poa";
import { addressCodecs } from "../../../src/crypto/address.ts";
import { sha256 } from "../../../src/crypto/hash.ts";
import { memberCalled } from "../../../src/devnet/keys/members.ts";
import { toBase64 } from "../../../src/encoding/bytes.ts";
import { Dec } from "../../../src/encoding/dec.ts";
import { HOUR } from "../../../src/encoding/time.ts";
import { DEFAULT_PARAMS } from "../../../src/modules/poa/params.ts";
import { msg, stake } from "../../support/chains/chain.ts";
import { GOV } from "../../support/chains/governance.ts";
import { initialization } from "../../support/chains/provider-chain.ts";

const FIRST_HEIGHT = { revisionNumber: 0n, revisionHeight: 1n };

const publicKeyOf = (name: string) => memberCalled(name).consensusKey.publicKey;
const signerOf = (name: string) => addressCodecs("cosmos").consensus.format(memberCalled(name).consensusKey.address);

export async function tourConsumerSettings({ engine, account, operator, send }, consumerId: string) {
  const owner = account("operator");
  const penalty = { slashFraction: Dec.fromString("0.01"), jailDuration: HOUR, tombstone: false };
  const powerShapingParameters = PowerShapingParameters.create({
    ...{ validatorsPowerCap: 40, validatorSetCap: 3, minStake: 1n, allowInactiveVals: true },
    ...{ allowlist: ["alice", "bob", "carol"].map(signerOf), denylist: [signerOf("dave")] },
    prioritylist: [signerOf("bob")],
  });
  const isClassic = engine.chain.app.kind === "classic-provider";
  await send("operator", provider.MsgUpdateConsumer, {
    ...{ owner, consumerId, newOwnerAddress: owner, metadata: { name: "a", description: "b", metadata: "c" } },
    allowlistedRewardDenoms: { denoms: [`ibc/${"AB".repeat(32)}`] },
    ...(!isClassic && { powerShapingParameters, infractionParameters: { doubleSign: penalty, downtime: penalty } }),
  });
  const by = (name: string) => ({ consumerId, signer: account(name), providerAddr: operator(name) });
  const consumerKey = JSON.stringify({ "@type": PubKey.typeUrl, key: toBase64(publicKeyOf("spare")) });
  await send("carol", provider.MsgAssignConsumerKey, { ...by("carol"), consumerKey });
  await send("bob", provider.MsgSetConsumerCommissionRate, { ...by("bob"), rate: Dec.fromString("0.2") });
  if (!isClassic) await send("dave", provider.MsgOptOut, by("dave"));
}

export async function tourDecrees({ engine, account, decree }) {
  const plan = Plan.create({ name: "v2", height: engine.chain.height + 4n });
  await decree(MsgSoftwareUpgrade, { authority: GOV, plan });
  await decree(MsgCancelUpgrade, { authority: GOV });
  await decree(provider.MsgChangeRewardDenoms, { authority: GOV, denomsToAdd: ["untrn"], denomsToRemove: ["uold"] });
  await decree(MsgSetSendEnabled, { authority: GOV, sendEnabled: [{ denom: "uold" }], useDefaultFor: ["stake"] });
  await decree(MsgCommunityPoolSpend, { authority: GOV, recipient: account("erin"), amount: [stake(5)] });
}

/** On a classic provider, to which a consumer has reported a double sign of Dave's. */
export async function tourLegacyProposals({ engine, decree }) {
  const enact = (type, fields) =>
    decree(MsgExecLegacyContent, { authority: GOV, content: msg(type, { title: "A", description: "B", ...fields }) });
  const [time, hash] = [engine.nextBlockTime, sha256("")];
  const addition = { chainId: "tau", genesisHash: hash, binaryHash: hash, spawnTime: time + HOUR };
  await enact(legacy.ConsumerAdditionProposal, { ...initialization(), ...addition, initialHeight: FIRST_HEIGHT });
  await enact(legacy.ChangeRewardDenomsProposal, { denomsToAdd: ["utau"] });
  const offence = { height: engine.chain.height, time, power: 100n, consensusAddress: signerOf("dave") };
  await enact(legacy.EquivocationProposal, { equivocations: [offence] });
  await enact(legacy.ConsumerRemovalProposal, { chainId: "muon", stopTime: time + HOUR });
}

export async function tourPool({ account, operator, send }) {
  const by = (name: string, type, fields = {}) => send(name, type, { sender: account(name), ...fields });
  for (const name of ["erin", "frank"]) {
    const [consensusPubkey, description] = [
      msg(PubKey, { key: publicKeyOf(name) }),
      Description.create({ moniker: name }),
    ];
    await by(name, poa.MsgSubmitApplication, {
      profile: { operatorAddress: operator(name), consensusPubkey, description },
    });
  }
  await by("operator", poa.MsgApproveApplication, { operatorAddress: operator("erin") });
  await by("operator", poa.MsgCleanupApplications);
  const label = { operatorAddresses: ["erin", "bob"].map(operator), privilege: "oracle" };
  await by("operator", poa.MsgAddPrivilege, label);
  await by("operator", poa.MsgRemovePrivilege, label);
  await by("operator", poa.MsgUpdateParams, { params: DEFAULT_PARAMS });
  await by("operator", poa.MsgKick, { operatorAddress: operator("dave") });
  await by("erin", poa.MsgLeave);
  await by("operator", poa.MsgTransferOwnership, { newOwner: account("alice") });
  await by("alice", poa.MsgAcceptOwnership);
}
