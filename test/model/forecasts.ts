// Asks for the advice on each move before it is made, and holds the provider to the set that was predicted.
import assert from "node:assert/strict";
import { isDeepStrictEqual } from "node:util";
import { PowerShapingParameters } from "#proto/ccv/provider";
import { MsgAssignConsumerKey, MsgOptIn, MsgOptOut, MsgUpdateConsumer } from "#proto/ccv/provider-tx";
import { memberCalled } from "../../src/devnet/keys/members.ts";
import { toBase64 } from "../../src/encoding/bytes.ts";
import { pack } from "../../src/encoding/protobuf/any.ts";
import { currentConsumerSet } from "../../src/modules/provider/consumer-set.ts";
import { reviewMessages } from "../../src/survey/advice/review.ts";
import { ProviderView } from "../../src/survey/view.ts";
import { keyText } from "../../src/survey/words.ts";
import type { Step } from "./moves.ts";
import type { Session } from "./session.ts";
import { EPOCH_BLOCKS } from "./terms.ts";

const SUBJECTS = { optIn: "an opt-in", optOut: "an opt-out", assign: "a new key", proposeTopN: "a Top N" };

const seatsOf = (members) =>
  Object.fromEntries(
    members.map(({ address, key, publicKey, power }) => [address, [keyText(key ?? publicKey), power]]),
  );

export class Forecasts {
  readonly #session: Session;
  /** By consumer. `since` is a height at which the message had taken effect. */
  readonly #pending = new Map<string, { input; seats: object; stakes: object; since?: number }>();

  constructor(session: Session) {
    this.#session = session;
  }

  async #messageOf(input) {
    const { stage } = this.#session;
    const consumerId = stage.consumerId(input.consumer);
    if (input.kind === "proposeTopN") {
      const powerShapingParameters = PowerShapingParameters.create({ topN: input.topN });
      const owner = stage.governance("provi");
      return pack(MsgUpdateConsumer, MsgUpdateConsumer.create({ consumerId, owner, powerShapingParameters }));
    }
    const type = { optIn: MsgOptIn, optOut: MsgOptOut, assign: MsgAssignConsumerKey }[input.kind];
    const key = input.key && toBase64(memberCalled(input.key).consensusKey.publicKey);
    return pack(
      type,
      type.create({
        consumerId,
        providerAddr: await stage.operatorAddress(input.validator, "provi"),
        signer: await stage.accountAddress(input.validator, "provi"),
        consumerKey: key && JSON.stringify({ "@type": "/cosmos.crypto.ed25519.PubKey", key }),
      }),
    );
  }

  #stakes() {
    const { validators } = this.#session.witness.providerState();
    return Object.values(validators).map(({ tokens, jailed }) => [tokens, jailed]);
  }

  async ask({ inputs: [input] = [] }: Step): Promise<void> {
    if (!input || !(input.kind in SUBJECTS)) return;
    const { stage, model, witness } = this.#session;
    const view = new ProviderView(async () => stage.chain("provi").node, stage.addresses("provi"));
    const { findings, forecasts, failure } = await reviewMessages(view, [await this.#messageOf(input)]);
    assert.ifError(failure);
    assert.equal(findings.filter(({ level }) => level === "error").length, model.refusal(input) ? 1 : 0);
    if (model.refusal(input)) return;
    this.#pending.delete(input.consumer);
    const [{ before, after }] = forecasts;
    // An epoch during the vote would opt in those of the old top N who are not yet.
    const { optedIn } = witness.providerState().consumers[input.consumer];
    if (input.kind === "proposeTopN" && before.some(({ name }) => !optedIn.includes(name))) return;
    this.#pending.set(input.consumer, { input, seats: seatsOf(after), stakes: this.#stakes() });
  }

  /** A forecast holds for as long as the stakes stay as they were. */
  check(): void {
    if (this.#pending.size === 0) return;
    const { stage, model, witness } = this.#session;
    const [{ chain }, { consumers }, epoch] = [
      stage.chain("provi").engine,
      witness.providerState(),
      EPOCH_BLOCKS[model.protocol],
    ];
    for (const [name, forecast] of this.#pending) {
      const { input, seats, stakes } = forecast;
      if (!isDeepStrictEqual(stakes, this.#stakes())) {
        this.#pending.delete(name);
        continue;
      }
      if (consumers[name].phase !== "launched") continue;
      if (input.kind !== "proposeTopN" || consumers[name].topN === input.topN) forecast.since ??= Number(chain.height);
      if (!forecast.since || chain.height < Math.ceil(forecast.since / epoch) * epoch) continue;
      assert.deepEqual(seatsOf(currentConsumerSet(chain.app.current.view(), stage.consumerId(name))), seats);
      model.reached.add(`a forecast of ${SUBJECTS[input.kind]} comes true`);
      this.#pending.delete(name);
    }
  }
}
