# An opt-in chain keeps its old set for as long as the provider's packets are held.
name: held-packets
chains:
  pion: { ChainId: pion-1 }
steps:
  - ActionType: StartChain
    Action:
      Chain: provi
      Validators: &validators
        - { Id: alice, Allocation: 10000000000, Stake: 100000000 }
        - { Id: bob, Allocation: 10000000000, Stake: 200000000 }
        - { Id: dave, Allocation: 10000000000, Stake: 50000000 }
  - ActionType: CreateConsumerChain
    Action: { Chain: provi, From: alice, ConsumerChain: pion, InitParams: { SpawnTime: 60000 } }
    State:
      provi: { ProposedConsumerChains: [pion] }
  - { ActionType: OptIn, Action: { Chain: pion, Validator: alice } }
  - { ActionType: OptIn, Action: { Chain: pion, Validator: dave } }
  - { ActionType: AssignConsumerPubKey, Action: { Chain: pion, Validator: dave, KeyName: spare } }
  - ActionType: AssignConsumerPubKey
    Action: { Chain: pion, Validator: bob, KeyName: spare, ExpectedError: already in use }
  - { ActionType: Advance, Action: { Time: 1m } }
  - ActionType: StartConsumerChain
    Action: { ConsumerChain: pion, Validators: *validators }
    State:
      pion: { ValPowers: { alice: 100, bob: 0, dave: 50 } }
  - { ActionType: ConnectConsumer, Action: { ConsumerChain: pion } }

  - { ActionType: OptIn, Action: { Chain: pion, Validator: bob } }
  - ActionType: UpdateConsumerChain
    Action: { Chain: provi, From: alice, ConsumerChain: pion, PowerShapingParams: { Denylist: [dave] } }
  - ActionType: Advance
    Action: { Time: 2d, Blocks: 6 }
    State:
      provi: { HasToValidate: { alice: [pion], bob: [pion], dave: [] } }
      pion: { ValPowers: { alice: 100, bob: 0, dave: 50 } }
  - ActionType: CarryPackets
    Action: { From: provi, To: pion }
    State:
      pion: { ValPowers: { alice: 100, bob: 200, dave: 0 } }
