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
      - uses: actions/checkout@v6
        with:
          fetch-depth: 0
      - uses: actions/setup-node@v6
        with:
          node-version: 24
      - run: node scripts/ready.mjs
      - name: Compare
        # What is checked out is the pull request merged into its base, which is so the first parent.
        run: node dist/programs/bmcbench.js compare .github/pull-request.yaml HEAD^1 HEAD --summary "$GITHUB_STEP_SUMMARY"
