# What the pull-request workflow compares. Each engine is loaded from the source of either commit.
suites: [nightly]
build:
  command: [npm, ci, --ignore-scripts, --omit=dev, --omit=optional]
engines:
  - { name: original, module: "{build}/engines/bounded/original.ts", export: original, maxBound: 20 }
  - { name: linear, module: "{build}/engines/bounded/linear.ts", export: linear, maxBound: 20 }
  - { name: snf, module: "{build}/engines/bounded/snf.ts", export: snf, maxBound: 20 }
  - { name: fixpoint, module: "{build}/engines/bounded/fixpoint.ts", export: fixpoint, maxBound: 20 }
  - { name: bmc, module: "{build}/engines/bmc/bmc.ts", export: bmc, maxBound: 40 }
  - { name: induction, module: "{build}/engines/induction/engine.ts", export: induction }
  - { name: ic3, module: "{build}/engines/ic3/engine.ts", export: ic3 }
  - { name: bdd, module: "{build}/engines/bdd/engine.ts", export: bdd }
  - { name: interpolation, module: "{build}/engines/interpolation/engine.ts", export: interpolation }
  - { name: abstraction, module: "{build}/engines/abstraction/engine.ts", export: abstraction }
timeout: 10
memory: 2000
jobs: 2
