import type { ChainKind } from "../../app/blueprints.ts";
import type { Sdk } from "../../encoding/protobuf/descriptor.ts";
import { type DaemonName, REFERENCE } from "../../home/daemon.ts";
import { type ReplyForms, replyFormsOf } from "../output/forms.ts";

/** What the command line does differently for each daemon that icsd can stand in for. */
export interface Daemon extends ReplyForms {
  readonly name: DaemonName;
  readonly sdk: Sdk;
  /** Of the daemon's own chain, whatever chain a command goes to. */
  readonly kind: ChainKind;
}

const daemon = (name: DaemonName, sdk: Sdk, kind: ChainKind): Daemon => ({
  name,
  sdk,
  kind,
  ...replyFormsOf(sdk),
});

export const DAEMONS: Readonly<Record<DaemonName, Daemon>> = {
  [REFERENCE]: daemon(REFERENCE, "0.50", "provider"),
  gaiad: daemon("gaiad", "0.53", "gaia"),
};
