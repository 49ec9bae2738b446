import { MsgUpdateParams, Params } from "#proto/cosmos/auth";
import { paramsProposalCommand } from "../../../src/cli/tx/params-proposal.ts";

export default paramsProposalCommand("auth", Params, MsgUpdateParams);
