import { MsgRevoke } from "#proto/cosmos/authz";
import { ExtensionData } from "#proto/gaia/metaprotocols";
import { type AccountAddress, addressFromBytes, addressToBytes } from "../crypto/address.ts";
import { authModule } from "../modules/auth/index.ts";
import { authzModule } from "../modules/authz/index.ts";
import { bankModule } from "../modules/bank/index.ts";
import { consensusModule } from "../modules/consensus/index.ts";
import { distributionModule } from "../modules/distribution/index.ts";
import { state as distribution } from "../modules/distribution/state.ts";
import { evidenceModule } from "../modules/evidence/index.ts";
import { feeGrantKeeper, feeGrantModule } from "../modules/feegrant/index.ts";
import {
  feeMarketModule,
  MARKET_ACCOUNT,
  requireFloorPrice,
  splitFee,
  takeMarketFee,
} from "../modules/feemarket/index.ts";
import { ABSENT_ACCOUNTS, absentModules } from "../modules/gaia/absent-modules.ts";
import { countTransaction, liquidHooks } from "../modules/gaia/bookkeeping.ts";
import { transferHooks, withMiddleware } from "../modules/gaia/transfer-stack.ts";
import { requireVotersStake } from "../modules/gaia/vote-stake.ts";
import { genutilModule } from "../modules/genutil/index.ts";
import { govModule } from "../modules/gov/index.ts";
import { ibcModule } from "../modules/ibc/index.ts";
import type { Port } from "../modules/ibc/port.ts";
import { refuseRedundantRelay } from "../modules/ibc/redundancy.ts";
import { mintModule } from "../modules/mint/index.ts";
import { paramsModule } from "../modules/params/index.ts";
import { providerModule } from "../modules/provider/index.ts";
import { slashingModule } from "../modules/slashing/index.ts";
import type { StakingHooks } from "../modules/staking/context.ts";
import { stakingModule } from "../modules/staking/index.ts";
import { state as staking } from "../modules/staking/state.ts";
import { transferModule, transferPort } from "../modules/transfer/index.ts";
import { upgradeModule } from "../modules/upgrade/index.ts";
import { vestingModule } from "../modules/vesting/index.ts";
import { unmetered } from "../store/collections/map.ts";
import { takeFee } from "./ante/fee.ts";
import * as form from "./ante/form.ts";
import { authenticate, openImpersonatedAccounts } from "./ante/signatures.ts";
import { type Bound, bind } from "./bind.ts";
import type { Blueprint } from "./blueprint.ts";
import { ProviderChainContext, providerChain, providerStakingHooks } from "./provider.ts";
import { providerPorts } from "./provider-parts.ts";
import { STAKED_ACCOUNTS } from "./staked.ts";

export class GaiaChainContext extends ProviderChainContext {
  override readonly stakingHooks: readonly Partial<StakingHooks>[] = [
    ...providerStakingHooks(this),
    bind(this, liquidHooks),
  ];
  override readonly ports: Readonly<Record<string, Port>> = providerPorts(this, withMiddleware(transferPort));
  readonly transferHooks: Bound<typeof transferHooks> = bind(this, transferHooks);
  readonly feegrant: Bound<typeof feeGrantKeeper> = bind(this, feeGrantKeeper);
  readonly maxMetadataBytes = 10_200;

  eachDelegation(delegator: AccountAddress) {
    return staking.delegations.entries(this, { prefix: [delegator] });
  }

  override simulationGas(): bigint {
    const maxGas = this.consensus.params().block?.maxGas ?? 0n;
    return maxGas > 0n ? maxGas : super.simulationGas();
  }

  tipPayee(): AccountAddress {
    if (this.mode === "finalize") return addressFromBytes(this.block.proposerAddress);
    return addressFromBytes(addressToBytes(distribution.previousProposer.require(unmetered(this))));
  }
}

/** The Cosmos Hub as gaiad v26 runs it: the reference's provider, on a later SDK, behind a fee market. */
export const gaiaChain: Blueprint<GaiaChainContext> = {
  name: "GaiaApp",
  sdk: "0.53",
  prefix: providerChain.prefix,
  Context: GaiaChainContext,
  moduleAccounts: {
    ...providerChain.moduleAccounts,
    ...ABSENT_ACCOUNTS,
    gov: { ...STAKED_ACCOUNTS.gov, open: true },
    feemarket: {},
    [MARKET_ACCOUNT]: {},
  },
  modules: [
    authModule,
    bankModule,
    vestingModule,
    distributionModule,
    govModule,
    stakingModule,
    slashingModule,
    mintModule,
    genutilModule((ctx: GaiaChainContext) => void ctx.staking.updateValidatorSet()),
    transferModule,
    ibcModule,
    evidenceModule,
    authzModule,
    feeGrantModule,
    paramsModule,
    upgradeModule,
    feeMarketModule,
    providerModule,
    consensusModule,
    ...absentModules,
  ],
  beginOrder: [
    mintModule,
    distributionModule,
    slashingModule,
    evidenceModule,
    stakingModule,
    authzModule,
    providerModule,
  ],
  endOrder: [govModule, stakingModule, feeGrantModule, feeMarketModule, providerModule],
  ante: [
    form.checkBlockGasLimit,
    countTransaction,
    form.refuseCriticalExtensions,
    form.checkFee,
    form.countSignatures,
    form.checkTimeoutHeight,
    form.checkTimeoutTime,
    form.checkMemo,
    form.chargeForSize,
    requireVotersStake,
    openImpersonatedAccounts,
    authenticate,
    refuseRedundantRelay,
    takeMarketFee<GaiaChainContext>(takeFee(requireFloorPrice)),
  ],
  post: [splitFee],
  extensions: [ExtensionData.typeUrl, MsgRevoke.typeUrl],
  emptySections: { ...providerChain.emptySections, metaprotocols: {} },
};
