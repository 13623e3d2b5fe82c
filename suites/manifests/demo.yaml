description: a dozen small problems on which the four LTL encodings grow differently
models:
  # These hold, so each encoding runs to the last bound. The first two nest an until inside G.
  - { family: counter, sizes: [3], only: [wraps] }
  - { family: arbiter, sizes: [3], only: [wait-ends] }
  - { family: shift, sizes: [4], only: [never-refills] }
  - { family: ifetch, sizes: [2], only: [tag-first, stall-ends] }
  # These fail, by a prefix or by a lasso.
  - { family: counter-bug, sizes: [4], only: [in-range, wraps] }
  - { family: arbiter-bug, sizes: [8], only: [no-starvation] }
  - { family: ifetch-bug, sizes: [8], only: [stall-follows] }
  - { family: msi, sizes: [2], only: [second-served] }
  - { family: syncarb-bug, sizes: [7], only: [exclusive] }
  - { family: past-counter, sizes: [8], only: [P2] }
