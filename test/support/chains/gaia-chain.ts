// A Gaia chain with the Hub's price of gas, whose transactions pay for it.

import { MsgSend } from "#proto/cosmos/bank";
import { Service, Tx } from "#proto/cosmos/tx";
import { gaiaChain } from "../../../src/app/gaia.ts";
import { NO_BYTES } from "../../../src/encoding/bytes.ts";
import { bob, msg, stake, TestChain } from "./chain.ts";
import { mirror } from "./mirror.ts";

/** Just enough at 0.005 a unit. */
export const FEE = { amount: [stake(5000)], gasLimit: 1_000_000n };

export const pay = (from, to = bob, amount = 1) =>
  msg(MsgSend, { fromAddress: from.address, toAddress: to.address, amount: [stake(amount)] });

export const outcome = ({ codespace, code, log }) => `${codespace}/${code} ${log}`;

/** Simulates a signed transaction as a client would, without its signatures. */
export function simulate(chain, bytes) {
  const tx = Tx.decode(bytes);
  const txBytes = Tx.encode({ ...tx, signatures: tx.signatures.map(() => NO_BYTES) });
  return chain.query(Service.simulate, { txBytes });
}

export class GaiaChain extends TestChain {
  /** `market` replaces parameters of the fee market, in their JSON form. */
  constructor({ market = {}, genesis = (_appState) => {}, ...options } = {}) {
    function edit(appState) {
      Object.assign(appState.feemarket.params, { min_base_gas_price: "0.005", ...market });
      const window = Array(Number(appState.feemarket.params.window)).fill("0");
      Object.assign(appState.feemarket.state, { base_gas_price: "0.005", window });
      genesis(appState);
    }
    super({ blueprint: gaiaChain, genesis: options.appState ? genesis : edit, ...options });
  }

  sign(signer, messages, { fee, ...options } = {}) {
    return super.sign(signer, messages, { ...options, fee: { ...FEE, ...fee } });
  }

  /** The result of a block with this one transaction. `options` are those of `sign`. */
  deliver(signer, messages, options) {
    return this.block({ txs: [this.sign(signer, messages, options)] }).txResults[0];
  }

  balanceOf(account) {
    return this.ctx.bank.balance(account, "stake");
  }
}

/** Where `GAIAD` names gaiad, the test also fails unless gaiad gives the same results, events and gas. */
export function mirroredGaia(t, options?) {
  mirror(t, process.env.GAIAD);
  return new GaiaChain(options);
}
