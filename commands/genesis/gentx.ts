import { existsSync } from "node:fs";
import { networkInterfaces } from "node:os";
import { join } from "node:path";
import { PubKey } from "#proto/cosmos/crypto/ed25519";
import { MsgCreateValidator } from "#proto/cosmos/staking";
import { Tx } from "#proto/cosmos/tx";
import type { FlagValues } from "../../src/cli/framework/command.ts";
import { Args, Command, Flags } from "../../src/cli/framework/command.ts";
import { withTraits } from "../../src/cli/framework/traits.ts";
import { readConsensusKey } from "../../src/cli/input/consensus-key.ts";
import { reading } from "../../src/cli/input/documents/document.ts";
import { readGenesisFile } from "../../src/cli/input/genesis-file.ts";
import { descriptionFlags, readMinSelfDelegation } from "../../src/cli/input/validator.ts";
import { openKeyring } from "../../src/cli/keys/keyring.ts";
import { offlineNumbers } from "../../src/cli/tx/accounts.ts";
import { signModeOf, txFlags, txOptionsOf } from "../../src/cli/tx/flags.ts";
import { requireStake, requireStaking } from "../../src/client/genesis/gentxs.ts";
import { requireValidState } from "../../src/client/genesis/validate.ts";
import { buildTx } from "../../src/client/tx/build.ts";
import { keyringSigner, signTx } from "../../src/client/tx/sign.ts";
import { type AccountAddress, operatorOf } from "../../src/crypto/address.ts";
import { parseCoin, parseCoins } from "../../src/encoding/coins.ts";
import { Dec } from "../../src/encoding/dec.ts";
import { stringifyJson } from "../../src/encoding/json/stringify.ts";
import { toProtoJson } from "../../src/encoding/json/to-proto.ts";
import { pack } from "../../src/encoding/protobuf/any.ts";
import { withContext } from "../../src/errors/chain-error.ts";
import { ExplainedError } from "../../src/errors/explained-error.ts";
import { writeAtomically } from "../../src/home/files.ts";
import { monikerOf } from "../../src/home/settings.ts";
import { homeKey } from "../../src/home/validator-keys.ts";

const gentxFlags = {
  ...txFlags,
  moniker: Flags.string({ description: "The validator's name (default: the node's)" }),
  ...descriptionFlags(""),
  pubkey: withTraits(
    { takes: "key" },
    Flags.string({ description: "The consensus key, as `comet show-validator` prints it (default: the home's)" }),
  ),
  "commission-rate": Flags.string({ description: "The first rate of commission (default: 0.1)" }),
  "commission-max-rate": Flags.string({ description: "The highest rate that it may ever have (default: 0.2)" }),
  "commission-max-change-rate": Flags.string({ description: "The most that it may rise in a day (default: 0.01)" }),
  "min-self-delegation": Flags.string({ description: "The least stake of its own (default: 1)" }),
  ip: Flags.string({ description: "The node's address, for the memo (default: this machine's)" }),
  "p2p-port": Flags.uint32({ default: 26656, description: "The node's port, for the memo" }),
  "node-id": Flags.string({ description: "The node's id, for the memo (default: the home's)" }),
  "output-document": Flags.string({ description: "Write to this file, and not into config/gentx" }),
  amount: Flags.string({ hidden: true }),
};

function ownIp(): string {
  const addresses = Object.values(networkInterfaces()).flat();
  return addresses.find((address) => address?.family === "IPv4" && !address.internal)?.address ?? "";
}

export default class Gentx extends Command {
  static override summary = "Sign the transaction that makes an account one of the first validators";
  static override examples = ["icsd genesis gentx alice 100000000stake --chain-id provider"];
  static override args = {
    key: Args.string({ required: true, description: "The name of a key that has coins in the genesis" }),
    amount: Args.string({ required: true, description: "Its stake. One unit of voting power takes 1000000." }),
  };
  static override flags = gentxFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(Gentx);
    const { io, context } = this;
    const { addresses } = context;
    const genesis = await reading(`failed to read genesis doc file ${context.home.genesis}`, () =>
      readGenesisFile(io, context.home.genesis),
    );
    requireStaking(genesis.app_state);
    await requireValidState(genesis.app_state, "failed to validate genesis state");
    const key = await reading(`failed to fetch '${args.key}' from the keyring`, () =>
      openKeyring(this.context, flags).get(args.key),
    );
    const stake = withContext("failed to parse coins", () => parseCoins(args.amount));
    await reading("failed to validate account in genesis", () =>
      requireStake(genesis.app_state, addresses.account.format(key.address), stake),
    );
    const message = await this.#message(key.address, args.amount, flags);
    const nodeId = flags["node-id"] || homeKey(context.home, "nodeKey").address;
    const { ip = ownIp(), "p2p-port": port } = flags;
    const memo = ip && port > 0 ? `${nodeId}@${ip}:${port}` : flags.note;
    const tx = buildTx([pack(MsgCreateValidator, message)], { ...txOptionsOf(flags, addresses), memo });
    if (key.type === "offline" || key.type === "multi") {
      io.note("Offline key passed in. Use `tx sign` command to sign.");
      return io.print(stringifyJson(toProtoJson(Tx, tx, this.context.daemon.sdk)));
    }
    const numbers = flags.offline ? offlineNumbers(flags) : { accountNumber: 0n, sequence: 0n };
    const signing = {
      ...numbers,
      chainId: this.#chainId(flags["chain-id"], String(genesis.chain_id)),
      mode: signModeOf(flags),
    };
    const signed = await signTx(tx, keyringSigner(openKeyring(this.context, flags), key, addresses), signing);
    this.#write(flags["output-document"] || join(context.home.genTxs, `gentx-${nodeId}.json`), signed);
  }

  async #message(
    owner: AccountAddress,
    amount: string,
    flags: FlagValues<typeof gentxFlags>,
  ): Promise<MsgCreateValidator> {
    const { home } = this.context;
    const { identity, website, details, pubkey: typedKey } = flags;
    const moniker = flags.moniker || monikerOf(home);
    const key = typedKey
      ? (await reading("failed to unmarshal validator public key", () => readConsensusKey(this.io, typedKey))).bytes
      : homeKey(home, "validatorKey").publicKey;
    return withContext("failed to build create-validator message", () =>
      MsgCreateValidator.create({
        value: parseCoin(amount),
        description: { moniker, identity, website, securityContact: flags["security-contact"], details },
        commission: {
          rate: Dec.fromString(flags["commission-rate"] || "0.1"),
          maxRate: Dec.fromString(flags["commission-max-rate"] || "0.2"),
          maxChangeRate: Dec.fromString(flags["commission-max-change-rate"] || "0.01"),
        },
        minSelfDelegation: readMinSelfDelegation(flags["min-self-delegation"] || "1"),
        validatorAddress: this.context.addresses.operator.format(operatorOf(owner)),
        pubkey: pack(PubKey, { key }),
      }),
    );
  }

  #chainId(given: string, ofGenesis: string): string {
    const chainId = given || ofGenesis;
    if (chainId !== ofGenesis) {
      this.io.advise(`This is signed for "${chainId}", so the genesis of "${ofGenesis}" will not start with it.`, [
        `Delete the file, and pass --chain-id ${ofGenesis}.`,
      ]);
    }
    return chainId;
  }

  #write(typedPath: string, tx: Tx): void {
    const path = this.io.resolvePath(typedPath);
    if (existsSync(path)) {
      throw new ExplainedError(`failed to write signed gen tx: open ${typedPath}: file exists`, [
        "Delete it, or name another file with --output-document.",
      ]);
    }
    writeAtomically(path, `${stringifyJson(toProtoJson(Tx, tx, this.context.daemon.sdk))}\n`);
    this.io.note(`Genesis transaction written to ${JSON.stringify(typedPath)}`);
  }
}
