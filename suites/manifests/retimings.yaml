description: retimed circuits, each compared in the steady state and after a reset sequence
models:
  - { name: steady-state, family: retimed, sizes: [8, 32, 128, 512], equivalence: steady-state, expected: holds }
  - { name: alignable, family: retimed, sizes: [8, 32, 128, 512], equivalence: alignable, expected: holds }
  - { name: steady-state, family: retimed-bug, sizes: [8, 32, 128, 512], equivalence: steady-state, expected: fails }
  - { name: alignable, family: retimed-bug, sizes: [8, 32, 128, 512], equivalence: alignable, expected: fails }
