# A validator misses blocks on a consumer, and is jailed on the provider.
- ActionType: StartChain
  Action:
    Chain: provi
    Validators: &validators
      - { Id: alice, Allocation: 10000000000, Stake: 500000000 }
      - { Id: bob, Allocation: 10000000000, Stake: 200000000 }
      - { Id: carol, Allocation: 10000000000, Stake: 300000000 }
- ActionType: SubmitConsumerAdditionProposal
  Action: { Chain: provi, From: alice, Deposit: 10000000, ConsumerChain: pion, TopN: 100 }
- ActionType: VoteGovProposal
  Action: { Chain: provi, PropNumber: 1, From: [alice, carol], Vote: ["yes", "yes"] }
- ActionType: StartConsumerChain
  Action: { ConsumerChain: pion, Validators: *validators }
- ActionType: ConnectConsumer
  Action: { ConsumerChain: pion }
- ActionType: DelegateTokens
  Action: { Chain: provi, From: carol, To: carol, Amount: 10000000 }
- ActionType: RelayPackets
  Action: &channel { ChainA: provi, ChainB: pion, Port: provider, Channel: 0 }
  State:
    pion: { ValPowers: { carol: 310 } }
- ActionType: DowntimeSlash
  Action: { Chain: pion, Validator: bob }
  State:
    provi: { ValPowers: { bob: 200 } }
    pion: { ConsumerPendingPacketQueueSize: 1 }
- ActionType: RelayPackets
  Action: *channel
  State:
    provi: { ValPowers: { alice: 500, bob: 0, carol: 310 } }
    pion: { ValPowers: { bob: 200 } }
- ActionType: RelayPackets
  Action: *channel
  State:
    pion: { ValPowers: { alice: 500, bob: 0, carol: 310 } }
