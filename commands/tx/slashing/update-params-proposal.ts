import { MsgUpdateParams, Params } from "#proto/cosmos/slashing";
import { paramsProposalCommand } from "../../../src/cli/tx/params-proposal.ts";

export default paramsProposalCommand("slashing", Params, MsgUpdateParams);
