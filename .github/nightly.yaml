# What the nightly workflow measures: every built-in engine, on the kinds of problem that it takes.
suites:
  - nightly
  - philosophers:4
  - philosophers-bug:4,12
  - buffers:6
  - dataflow:12,24
  - lift:3
  - features:3
  - phone:1
  - relay:1
  - steering:1
  - pursuit:4
  - swap:3,4
  - alignable.yaml
# A job that always runs out of time guards only its depth, so the patterns with "!" leave most of those out.
filter: { match: ["!dme:2/acknowledged"] }
engines:
  - engine: original
    maxBound: 20
    filter:
      kind: &circuit-kinds [invariant, justice, ltl, ctl]
      match: [&two-valued "!{lift,features,phone,relay,steering}", "!srg:2/bit-travels"]
  - { engine: linear, maxBound: 20, filter: &circuits { kind: *circuit-kinds, match: [*two-valued] } }
  - { engine: snf, maxBound: 20, filter: *circuits }
  - { engine: fixpoint, maxBound: 20, filter: *circuits }
  - { engine: bmc, maxBound: 40, filter: *circuits }
  - engine: induction
    filter:
      kind: *circuit-kinds
      match:
        [
          *two-valued,
          "!counter:*/wraps",
          "!arbiter:4/no-starvation",
          "!dme*/exclusive",
          "!first-served",
          "!state-follows",
        ]
  - { engine: ic3, filter: *circuits }
  - { engine: bdd, filter: *circuits }
  - { engine: interpolation, filter: &invariants { kind: [invariant], match: [*two-valued, "!dme"] } }
  - { engine: abstraction, filter: *invariants }
  - { engine: bed, filter: { kind: [invariant], match: [*two-valued, "!dme", "!arbiter-bug"] } }
  - { engine: rlive, filter: { kind: [justice, ltl], match: [*two-valued] } }
  - { engine: portfolio, filter: { match: [msi, philosophers, swap, dataflow] } }
  - { engine: lts-step, maxBound: 20, filter: &networks { kind: [deadlock] } }
  - { engine: lts-process, maxBound: 20, filter: *networks }
  - { engine: schedule, filter: { kind: [latency] } }
  - { engine: mv, filter: { match: [lift, features, phone] } }
  - { engine: mv-cuts, filter: { match: [lift, features, phone, relay, steering] } }
  - { engine: mv-direct, maxBound: 10, filter: &mv-ltl { match: [relay, steering] } }
  - { engine: mv-reduction, maxBound: 10, filter: *mv-ltl }
  - { engine: mv-buchi, filter: *mv-ltl }
  - { engine: mv-size, filter: { kind: [ctl], match: [barrel] } }
  - { engine: game-bdd, filter: &games { kind: [game] } }
  - { engine: game-qbf, maxBound: 8, filter: *games }
  - { engine: game-tree, maxBound: 4, filter: *games }
  - { engine: game-witness, maxBound: 8, filter: *games }
  - { engine: align, filter: { kind: [equivalence] } }
timeout: 10
memory: 2000
repeat: 3
jobs: 2
