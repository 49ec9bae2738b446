import { Msg } from "#proto/ccv/provider-tx";
import { routes } from "../../framework/routes.ts";
import type { ProviderContext } from "../context.ts";
import { assignConsumerKey } from "./assign-consumer-key.ts";
import { changeRewardDenoms } from "./change-reward-denoms.ts";
import { createConsumer } from "./create-consumer.ts";
import { optIn } from "./opt-in.ts";
import { optOut } from "./opt-out.ts";
import { removeConsumer } from "./remove-consumer.ts";
import { setConsumerCommissionRate } from "./set-consumer-commission-rate.ts";
import { submitConsumerDoubleVoting } from "./submit-consumer-double-voting.ts";
import { submitConsumerMisbehaviour } from "./submit-consumer-misbehaviour.ts";
import { updateConsumer } from "./update-consumer.ts";
import { updateParams } from "./update-params.ts";

export const messages = routes<ProviderContext, typeof Msg>(Msg, {
  // From a consumer's owner.
  createConsumer,
  updateConsumer,
  removeConsumer,
  // From a validator.
  optIn,
  optOut,
  assignConsumerKey,
  setConsumerCommissionRate,
  // From anyone.
  submitConsumerDoubleVoting,
  submitConsumerMisbehaviour,
  // From governance.
  changeRewardDenoms,
  updateParams,
});
