import { sendMessages } from "../../../src/client/tx/send.ts";
import { moduleAddress } from "../../../src/crypto/address.ts";
import { impersonator, trustingNode } from "../../../src/devnet/actions/impersonate.ts";
import { msg } from "../../support/chains/chain.ts";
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
  return {
    engine,
    isProvider: "provider" in app.view().ports,
    account,
    authority: addresses.account.format(moduleAddress("gov")),
    operator: (name: string) => addresses.operator.format(addresses.account.parse(account(name))),
    takes: (type) => routesOf(app, "messages").some(({ request }) => request === type),
    send: (name: string, type, fields) => sendAs(chain, name, msg(type, fields), prefix),
    /** Sends a message as governance, on a provider. */
    decree: (type, fields) =>
      sendMessages(trustingNode(chain), impersonator(GOV), [msg(type, fields)], { gas: 2_000_000n }),
  };
}
