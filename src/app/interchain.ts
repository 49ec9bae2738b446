// What every kind of chain has: accounts, penalties and IBC.
import type { EvidenceContext } from "../modules/evidence/context.ts";
import { ibcKeeper } from "../modules/ibc/index.ts";
import type { Port } from "../modules/ibc/port.ts";
import type { Signers } from "../modules/slashing/context.ts";
import { slashingKeeper } from "../modules/slashing/index.ts";
import { transferKeeper } from "../modules/transfer/index.ts";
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

export const INTERCHAIN_ACCOUNTS = { fee_collector: {}, transfer: { permissions: ["minter", "burner"] } } as const;

export const EMPTY_SECTIONS = { "07-tendermint": null, params: null, upgrade: {}, vesting: {} };

/** The reference's apps other than the provider have fee grants. icsd has none, but they ask for the section. */
export const NO_FEE_GRANTS = { feegrant: { allowances: [] } };
