description: the steering examples, on infinite and on maximal paths
models:
  - { family: steering-fork, name: infinite/fork }
  - { family: steering, name: infinite/on }
  - { family: steering-off, name: infinite/off }
  - { family: steering-open, name: infinite/open }
  - { family: steering-fork, name: maximal/fork, paths: maximal, expected: fails (t) }
  - { family: steering, name: maximal/on, paths: maximal, expected: fails (Ttf) }
  - { family: steering-off, name: maximal/off, paths: maximal, expected: fails (Ftf) }
  - { family: steering-open, name: maximal/open, paths: maximal, expected: fails (tf) }
