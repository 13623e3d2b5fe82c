# What the nightly workflow measures.
suites: [nightly]
engines:
  - { engine: original, maxBound: 20 }
  - { engine: linear, maxBound: 20 }
  - { engine: snf, maxBound: 20 }
  - { engine: fixpoint, maxBound: 20 }
  - { engine: bmc, maxBound: 40 }
  - induction
  - ic3
  - bdd
timeout: 10
memory: 2000
repeat: 3
jobs: 2
