description: 7 circuits with justice properties
credit: >-
  From Biere, Heljanko, Junttila, Latvala and Schuppan, Linear Encodings of Bounded LTL Model Checking, 2006. Answers
  are from Siert Wieringa's table, with each length less one. No licence is stated.
models:
  - { path: abp4.aig, expected: { 0: fails at 17, 1: holds, 2: holds, 3: fails at 19, 4: holds } }
  - { path: counter.aig, expected: { 0: holds, 1: fails at 8 } }
  - { path: dme2.aig, expected: { 0: fails at 43, 1: fails at 39, 2: fails at 1 } }
  - { path: dme3.aig, expected: { 0: fails at 63, 1: fails at 1, 2: holds, 3: fails at 60, 4: fails at 1 } }
  - { path: mutex.aig, expected: { 0: holds, 1: fails at 6 } }
  - {
      path: production-cell.aig,
      expected:
        {
          0: fails at 81,
          1: fails at 126,
          2: holds,
          3: holds,
          4: holds,
          5: holds,
          7: fails at 81,
          8: fails at 84,
          9: fails at 126,
        },
    }
  - { path: short.aig, expected: { 0: holds, 1: fails at 1 } }
origin:
  repository: https://github.com/gipsyh/MC-Benchmark
  commit: "918f413cb7da3f878f2d9b745bdcee0f8e73baf9"
  path: LMCS-2006/aiger-1.9
  sha256:
    abp4.aig: 955d4f7f321cc0becaba95c04572ff2bc31d4bd1d94b7892a5089589f001b536
    counter.aig: ebab7ede9828d7003c5670d9e390a488ad41f90c4e465972c153be6d7b51154d
    dme2.aig: cfd8d8e4e3bb048f7129904bd13e850565681e9329a0221c0ff3eedcb42b9145
    dme3.aig: 4a7155baff7565d99c176cbca3c277da38e3301f3d455e97ac7c0acfddf43938
    mutex.aig: c84b28e3cf28ab11828e096769515e48311ab754ab70bbd8643f391ed73211de
    production-cell.aig: 593444717ce46e512524b9150d17f828de6768ad7fb420e2bdeb5789971a6ae8
    short.aig: ece0b9e03b152296efaf313cb8b8755f592ed7242145ef70b66a16a18304e09d
