import { MsgSubmitProposal } from "#proto/cosmos/gov";
import { fromBase64 } from "../encoding/bytes.ts";
import { ExplainedError, messageOf } from "../encoding/explained-error.ts";
import type { Engine } from "../engine/engine.ts";
import { readGenesis } from "../engine/genesis.ts";
import { homeNode, rehearseGenesis } from "../engine/home-engine.ts";
import { Turns } from "../engine/turns.ts";
import type { Home } from "../home/home.ts";
import { planAdvance } from "./advance.ts";
import type { Devnet, Position } from "./devnet.ts";
import { doubleSign, setSigning } from "./faults.ts";
import { observe } from "./happenings.ts";
import { impersonate } from "./impersonate.ts";
import { pass } from "./pass.ts";
import { listSnapshots, requireSnapshot, takeSnapshot } from "./snapshots.ts";
import { type LocalChain, positionOf, statusOf } from "./survey.ts";

async function reset({ home, engine }: LocalChain): Promise<Position> {
  await rehearseGenesis(readGenesis(home.genesis)).catch((cause) => {
    throw new ExplainedError(messageOf(cause), [`No chain can start from ${home.genesis}`, "Nothing was changed."]);
  });
  await engine.reset();
  return positionOf(engine);
}

/** The devnet of an engine in this process. Its operations take turns, since most are several steps. */
export function localDevnet(home: Home, engine: Engine): Devnet {
  const local = { home, engine, node: homeNode(home, engine) };
  const turns = new Turns();
  const withSnapshot = (name: string, work: () => Promise<void>) =>
    turns.take(async () => {
      const snapshot = requireSnapshot(engine, name);
      await work();
      return snapshot;
    });

  return {
    status: () => statusOf(local),
    advance: (request, onProgress) =>
      turns.take(() =>
        observe(local, async () => {
          const plan = await planAdvance(local, request);
          await engine.advance({ ...plan, onProgress: (made) => onProgress?.(made, plan.blocks) });
        }),
      ),
    pass: ({ proposal }) => turns.take(() => pass(local, MsgSubmitProposal.decode(fromBase64(proposal)))),
    impersonate: ({ tx }) => turns.take(() => impersonate(local, tx)),
    setSigning: ({ validator, signing }) => turns.take(() => setSigning(local, validator, signing)),
    doubleSign: ({ validator }) => turns.take(() => observe(local, () => doubleSign(local, validator))),
    snapshots: async () => listSnapshots(engine),
    takeSnapshot: ({ name }) => turns.take(() => takeSnapshot(engine, name)),
    dropSnapshot: ({ name }) => withSnapshot(name, () => engine.dropSnapshot(name)),
    revert: ({ name }) => withSnapshot(name, () => engine.revertToSnapshot(name)),
    reset: () => turns.take(() => reset(local)),
  };
}
