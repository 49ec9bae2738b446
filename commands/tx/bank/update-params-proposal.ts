import { MsgUpdateParams, Params } from "#proto/cosmos/bank";
import { paramsProposalCommand } from "../../../src/cli/tx/params-proposal.ts";

export default paramsProposalCommand("bank", Params, MsgUpdateParams);
