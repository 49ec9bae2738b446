import { BasicAllowance, MsgGrantAllowance } from "#proto/cosmos/feegrant";
import { sendMessages } from "../../../src/client/tx/send.ts";
import { moduleAddress } from "../../../src/crypto/address.ts";
import { impersonator, trustingNode } from "../../../src/devnet/actions/impersonate.ts";
import { msg, stake } from "../../support/chains/chain.ts";
import { GOV } from "../../support/chains/governance.ts";
import { addressOf, sendAs } from "../../support/devnets/network.ts";
import { routesOf } from "../../support/fuzz/plausible-message.ts";

/** One chain of a devnet, as the tour's stops use it. Whatever they send must be accepted. */
export function visit(chain) {
  const { engine } = chain;
  const app = engine.chain.app.current;
  const { prefix } = app.blueprint;
  const { addresses } = app.view();
  const account = (name: string) => addressOf(name, prefix);
  const sponsored = new Set([account("operator")]);

  /** On Gaia the operator pays every fee, since some senders have no coins that they may spend. */
  async function termsFor(grantee: string) {
    if (engine.chain.app.kind !== "gaia") return {};
    const [granter, fees] = [account("operator"), [stake(2_000_000)]];
    const grant = msg(MsgGrantAllowance, { granter, grantee, allowance: msg(BasicAllowance) });
    if (!sponsored.has(grantee)) await sendAs(chain, "operator", grant, prefix, { fees });
    sponsored.add(grantee);
    return { fees, feeGranter: granter };
  }

  return {
    engine,
    isProvider: "provider" in app.view().ports,
    account,
    authority: addresses.account.format(moduleAddress("gov")),
    operator: (name: string) => addresses.operator.format(addresses.account.parse(account(name))),
    takes: (type) => routesOf(app, "messages").some(({ request }) => request === type),
    send: async (name: string, type, fields) =>
      sendAs(chain, name, msg(type, fields), prefix, await termsFor(account(name))),
    /** Sends a message as governance, on a provider. */
    decree: async (type, fields) =>
      sendMessages(trustingNode(chain), impersonator(GOV), [msg(type, fields)], {
        gas: 2_000_000n,
        ...(await termsFor(GOV)),
      }),
  };
}
