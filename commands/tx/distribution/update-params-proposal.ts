import { MsgUpdateParams, Params } from "#proto/cosmos/distribution";
import { paramsProposalCommand } from "../../../src/cli/tx/params-proposal.ts";

export default paramsProposalCommand("distribution", Params, MsgUpdateParams);
