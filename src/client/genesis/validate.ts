import { blueprintOf } from "../../app/blueprints.ts";
import { validateAppState } from "../../app/genesis.ts";
import { isJsonArray, isJsonObject, type Json, type JsonObject } from "../../encoding/json/value.ts";
import { inContext, messageOf } from "../../errors/explained-error.ts";

const VOUCHER_HINT =
  "IBC writes such metadata for each voucher. gaiad's check refuses it too, and a chain still starts from it.";

const isVoucher = (metadata: Json): boolean =>
  isJsonObject(metadata) && typeof metadata.base === "string" && metadata.base.startsWith("ibc/");

function withoutVoucherMetadata(appState: JsonObject): JsonObject {
  const { bank } = appState;
  if (!isJsonObject(bank) || !isJsonArray(bank.denom_metadata)) return appState;
  return { ...appState, bank: { ...bank, denom_metadata: bank.denom_metadata.filter((each) => !isVoucher(each)) } };
}

/** Any export of a chain that has received a token fails the check, and that must not hide a real fault. */
function voucherHints(error: unknown, validateWithoutVouchers: () => void): string[] {
  try {
    validateWithoutVouchers();
    return [VOUCHER_HINT, "The rest of the genesis is valid."];
  } catch (other) {
    return messageOf(other) === messageOf(error) ? [] : [VOUCHER_HINT, `There is another fault: ${messageOf(other)}`];
  }
}

/** Checks every module's section. `context` is what gaiad puts in front of the error. */
export async function requireValidState(appState: JsonObject, context: string): Promise<void> {
  const blueprint = await blueprintOf(appState);
  try {
    validateAppState(blueprint, appState);
  } catch (error) {
    const hints = voucherHints(error, () => validateAppState(blueprint, withoutVoucherMetadata(appState)));
    throw inContext(context, error, hints);
  }
}
