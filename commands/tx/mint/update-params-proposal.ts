import { MsgUpdateParams, Params } from "#proto/cosmos/mint";
import { paramsProposalCommand } from "../../../src/cli/tx/params-proposal.ts";

export default paramsProposalCommand("mint", Params, MsgUpdateParams);
