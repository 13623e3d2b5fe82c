name: Benchmarks

on: pull_request

# The report is the job summary, so this works for forks too.
permissions:
  contents: read

concurrency:
  group: benchmarks-${{ github.ref }}
  cancel-in-progress: true

jobs:
  compare:
    runs-on: ubuntu-24.04
    timeout-minutes: 180
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0
      - uses: ./.github/actions/gate
        with:
          config: .github/nightly.yaml
          machine: github-ubuntu-24.04
          baseline: origin/${{ github.base_ref }}
          record: "false"
          require-comparison: "false"
