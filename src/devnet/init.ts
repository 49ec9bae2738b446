import { existsSync } from "node:fs";
import { join } from "node:path";
import { blueprintOf } from "../app/blueprints.ts";
import { validateAppState } from "../app/genesis.ts";
import { providerAddresses } from "../crypto/address.ts";
import type { Hex } from "../encoding/bytes.ts";
import type { JsonObject } from "../encoding/json/value.ts";
import { type Duration, formatDuration } from "../encoding/time.ts";
import { type Genesis, parseGenesis } from "../engine/genesis.ts";
import { rehearseGenesis } from "../engine/home-engine.ts";
import { removeStore } from "../engine/home-store.ts";
import { ExplainedError, messageOf } from "../errors/explained-error.ts";
import type { DaemonName } from "../home/daemon.ts";
import { clientToml } from "../home/default-settings.ts";
import { withSetting, writeSetting } from "../home/edit-settings.ts";
import { removePath, requireWritable, writeAtomically } from "../home/files.ts";
import type { Home } from "../home/home.ts";
import { checkInit, initHome } from "../home/init.ts";
import { hasOwnChain, refuseDaemonHome } from "../home/owner.ts";
import { replaceValidatorKey, requireReplaceable } from "../home/replace-key.ts";
import { recordSourceKeys } from "../home/signing-keys.ts";
import { devnetGenesis, type GenesisPlan } from "./genesis/provider.ts";
import { devnetKeyring, type Member, memberCalled, OPERATOR, validatorNames } from "./keys/members.ts";

export const MAX_VALIDATORS = 1000;

export interface DevnetPlan extends GenesisPlan {
  readonly validators: number;
}

export type NewDevnet = {
  chain_id: string;
  home: string;
  keys: { name: string; address: string; validator: boolean }[];
};

/** Whether making a devnet here would replace something. A node's home that icsd did not make is refused outright. */
export function isOccupied(home: Home): boolean {
  refuseDaemonHome(home);
  if (!hasOwnChain(home) && [home.genesis, home.data].some((path) => existsSync(path))) {
    throw new ExplainedError(`${home.root} is the home of another program's node`, [
      "Give the devnet a --home of its own.",
    ]);
  }
  return [home.genesis, home.clientToml, home.validatorKey].some((path) => existsSync(path));
}

/** The members whose keys the keyring lacks. Another key under one of their names is never replaced. */
async function missingFromKeyring(home: Home, members: readonly Member[]): Promise<Member[]> {
  const [keyring, missing] = [devnetKeyring(home), [] as Member[]];
  for (const member of members) {
    const key = await keyring.find(member.name);
    if (!key) missing.push(member);
    else if (key.address !== member.address) {
      throw new ExplainedError(`the test keyring of ${home.root} has another key called ${member.name}`, [
        "Rename it with `icsd keys rename`, or give the devnet a --home of its own.",
      ]);
    }
  }
  return missing;
}

async function checkGenesis(genesis: Genesis): Promise<void> {
  try {
    validateAppState(await blueprintOf(genesis.appState), genesis.appState);
    await rehearseGenesis(genesis);
  } catch (cause) {
    throw new ExplainedError(messageOf(cause), ["No chain can start from that genesis. Check each --set."], { cause });
  }
}

export interface Founding {
  /** Known to start. */
  readonly genesis: JsonObject;
  /** Those whose consensus keys the home gets. */
  readonly validators: readonly Member[];
  readonly others: readonly Member[];
  readonly blockTime: Duration | undefined;
  readonly daemon?: DaemonName | undefined;
  /** For a fork: the consensus addresses that its source knows. */
  readonly sourceKeys?: readonly Hex[];
}

/** Makes a devnet's home, in place of any chain there. */
export async function installDevnet(
  home: Home,
  { genesis, validators, others, blockTime, daemon, sourceKeys }: Founding,
): Promise<NewDevnet> {
  const [parsed, members] = [parseGenesis(genesis), [...validators, ...others]];
  const newcomers = await missingFromKeyring(home, members);
  const [first, ...rest] = validators;
  const moreKeys = new Map(
    rest.map(({ name, consensusKey }) => [join(home.moreValidatorKeys, `${name}.json`), consensusKey]),
  );
  checkInit(home, first?.consensusKey);
  for (const [path, key] of moreKeys) requireReplaceable(path, key);
  for (const path of [home.clientToml, home.configToml, home.icsdToml]) requireWritable(path);

  if (hasOwnChain(home)) await removeStore(home);
  const keyring = devnetKeyring(home);
  for (const { name, privateKey } of newcomers) await keyring.addPrivateKey(name, privateKey);
  for (const [path, key] of moreKeys) replaceValidatorKey(home, path, key);
  writeAtomically(home.clientToml, withSetting(clientToml(parsed.chainId), home.clientToml, "keyring-backend", "test"));
  // Until the new record is written, a fork is known by its genesis.
  removePath(home.sourceKeys);
  initHome(home, { moniker: first?.name ?? "devnet", daemon, genesis, validatorKey: first?.consensusKey });
  if (sourceKeys) recordSourceKeys(home, sourceKeys);
  writeSetting(home.icsdToml, "block_time", JSON.stringify(blockTime ? formatDuration(blockTime) : ""));
  writeSetting(home.icsdToml, "impersonation", "true");
  const keys = members.map(({ name, address }) => ({
    name,
    address: providerAddresses.account.format(address),
    validator: validators.some((validator) => validator.name === name),
  }));
  return { chain_id: parsed.chainId, home: home.root, keys };
}

export async function foundDevnet(plan: DevnetPlan): Promise<Founding> {
  const [validators, operator] = [validatorNames(plan.validators).map(memberCalled), memberCalled(OPERATOR)];
  const genesis = await devnetGenesis(validators, operator, plan);
  await checkGenesis(parseGenesis(genesis));
  return { genesis, validators, others: [operator], blockTime: plan.blockTime, daemon: plan.daemon };
}

/** Nothing is touched until the genesis is known to start. */
export const initDevnet = async (home: Home, plan: DevnetPlan): Promise<NewDevnet> =>
  installDevnet(home, await foundDevnet(plan));
