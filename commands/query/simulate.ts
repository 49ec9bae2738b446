import Simulate from "../tx/simulate.ts";

/** gaiad has this command under both topics. */
export default class QuerySimulate extends Simulate {
  // The manifest does not see flags that come from so far up.
  static override flags = Simulate.flags;
  static override examples = ["icsd query simulate unsigned.json --from alice"];
}
