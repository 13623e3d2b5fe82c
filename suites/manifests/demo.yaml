description: a dozen small problems on which the four LTL encodings grow differently
models:
  - { family: counter, sizes: [3], only: [counts-in-order] }
  - { family: counter-bug, sizes: [4], only: [in-range, wraps] }
  - { family: srg, sizes: [4], only: [bit-travels, bit-came-through] }
  - { family: arbiter, sizes: [3], only: [wait-ends] }
  - { family: arbiter-bug, sizes: [8], only: [no-starvation] }
  - { family: shift-bug, sizes: [12], only: [never-refills] }
  - { family: ifetch, sizes: [4], only: [tag-first] }
  - { family: ifetch-bug, sizes: [8], only: [stall-follows] }
  - { family: msi, sizes: [2], only: [second-served] }
  - { family: syncarb-bug, sizes: [7], only: [exclusive] }
