// What every kind of chain has: accounts, penalties and IBC.
import { authModule } from "../modules/auth/index.ts";
import { authzModule } from "../modules/authz/index.ts";
import { bankModule } from "../modules/bank/index.ts";
import { consensusModule } from "../modules/consensus/index.ts";
import { crisisModule } from "../modules/crisis/index.ts";
import type { EvidenceContext } from "../modules/evidence/context.ts";
import { evidenceModule } from "../modules/evidence/index.ts";
import type { Module } from "../modules/framework/module.ts";
import { ibcKeeper, ibcModule } from "../modules/ibc/index.ts";
import type { Port } from "../modules/ibc/port.ts";
import { paramsModule } from "../modules/params/index.ts";
import type { Signers } from "../modules/slashing/context.ts";
import { slashingKeeper } from "../modules/slashing/index.ts";
import { transferKeeper, transferModule } from "../modules/transfer/index.ts";
import { upgradeModule } from "../modules/upgrade/index.ts";
import { vestingModule } from "../modules/vesting/index.ts";
import { type Bound, bind } from "./bind.ts";
import { AppContext } from "./context.ts";

/** Each field fills an interface that some module declares. */
export abstract class InterchainContext extends AppContext {
  abstract readonly signers: EvidenceContext["signers"] & Signers;
  abstract readonly ports: Readonly<Record<string, Port>>;
  readonly slashing: Bound<typeof slashingKeeper> = bind(this, slashingKeeper);
  readonly ibc: Bound<typeof ibcKeeper> = bind(this, ibcKeeper);
  readonly transfer: Bound<typeof transferKeeper> = bind(this, transferKeeper);
}

/** A chain's own modules take in their genesis once there are accounts, and the `last` of them once there is IBC. */
export function withCommonModules<C extends InterchainContext>(
  own: Module<C>[],
  last: readonly Module<C>[],
): Module<C>[] {
  const others = [
    ibcModule,
    evidenceModule,
    transferModule,
    authzModule,
    consensusModule,
    crisisModule,
    upgradeModule,
    paramsModule,
  ];
  return [authModule, bankModule, vestingModule, ...own, ...others, ...last];
}

export const INTERCHAIN_ACCOUNTS = { fee_collector: {}, transfer: { permissions: ["minter", "burner"] } } as const;

export const EMPTY_SECTIONS = { "07-tendermint": null, params: null, upgrade: {}, vesting: {} };
