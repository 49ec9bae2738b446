import Simulate from "../tx/simulate.ts";

/** gaiad has this command under both topics. */
export default class QuerySimulate extends Simulate {
  static override examples = ["icsd query simulate unsigned.json --from alice"];
}
