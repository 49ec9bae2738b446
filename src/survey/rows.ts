// Plain JSON that the library hands to its users, whose type checker must not need anything else of the survey.

/** Of the packets sent one way: those that have not arrived, and those whose acknowledgement has not come back. */
export type Waiting = { packets: number; acknowledgements: number };

export type ClientStatus = { id: string; host: "provider" | "guest"; status: string; expires: string };

export type ChannelStatus = {
  port: string;
  channel: string;
  state: string;
  provider_port: string;
  /** Empty, as is `provider_state`, until the provider has answered. */
  provider_channel: string;
  provider_state: string;
  ordering: string;
  to_provider: Waiting;
  from_provider: Waiting;
};

export type ValidatorRow = {
  name: string;
  operator_address: string;
  consensus_address: string;
  tokens: string;
  power: string;
  standing: "active" | "inactive" | "jailed" | "tombstoned" | "unbonding" | "unbonded" | "departed";
};

export type ConsumerRow = { id: string; chain_id: string; name: string; phase: string; top_n: number };

/** `reason` is why it did not pass, or failed after it did. */
export type ProposalRow = { id: string; title: string; status: string; reason: string };
