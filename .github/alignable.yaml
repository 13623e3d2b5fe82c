# For the nightly run: the engine "align" takes only this notion of equivalence, which is not the family's own.
models:
  - { family: retimed, sizes: [4, 8], equivalence: alignable }
  - { family: retimed-bug, sizes: [4], equivalence: alignable }
