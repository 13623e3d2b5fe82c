/** The files that `bmcbench init` writes. */
import { shellCommand } from '../../../results/records/shell.js';

export const CONFIG_FILE = 'bmcbench.yaml';
export const SCHEMA_FILE = 'bmcbench.schema.json';

/** What is known of the repository that the files are for. */
export interface Project {
  readonly build: readonly (readonly string[])[];
  /** The built program, from the repository's root. */
  readonly tool?: string;
  readonly suite: string;
}

export function configText({ build, tool, suite }: Project): string {
  const own = `{ name: mine, command: [${JSON.stringify(`{build}/${tool ?? 'bin/checker'}`)}, "{model}"] }`;
  const engines = tool === undefined ? ['- { engine: linear, maxBound: 20 }', '- ic3', `# - ${own}`] : [`- ${own}`];
  return `# yaml-language-server: $schema=${SCHEMA_FILE}
# Run it with "bmcbench run ${CONFIG_FILE}", and check the run with "bmcbench regress".

# Built-in suites ("bmcbench list suites"), families such as counter:4,8, or your own models, folders and manifests.
suites:
  - ${suite}

# How "compare" and "bisect" build a commit, in a clean copy of this repository. No shell reads the words.
build:
  command: ${JSON.stringify(build.length === 1 ? build[0] : build).replaceAll('","', '", "')}

# "bmcbench list engines" shows the built-in ones.
# Your own checker reads binary AIGER (else add format: ascii) and prints an AIGER witness.
# {build} stands for the folder in which it was built: in a plain run, this checkout.
engines:
  ${engines.join('\n  ')}

# CPU seconds and megabytes for each job. Runs are compared only while these stay the same.
timeout: 20
memory: 2000

# With three repeats, one disturbed measurement cannot raise an alarm.
repeat: 3

# What "bmcbench regress" lets pass. These are the defaults.
regress:
  # The chance that an unchanged build raises any alarm about time or memory, for the run as a whole.
  falseAlarmRate: 0.01
  # The least slowdown that counts: for one instance, for a whole engine or suite, and in seconds.
  minRatio: 1.1
  minGroupRatio: 1.05
  minSeconds: 0.05
  # Muted findings are listed but do not fail the gate.
  # mute:
  #   - { engine: ic3, instance: "barrel*", kinds: [slower], reason: its time depends on the seed }
`;
}

export const IGNORED = '*.db\n*.db-*\n';

const SET_UP = `      - uses: actions/checkout@v6
        with:
          # The whole history tells where branches forked and what has been merged.
          fetch-depth: 0
      - uses: actions/setup-node@v6
        with:
          node-version: 24
          # Else it looks for the lock file of whatever package.json the repository has.
          package-manager-cache: false
      - name: Install bmcbench
        run: |
          # npm 12 takes a git address or a tarball's URL only if it is allowed to.
          export npm_config_allow_git=root npm_config_allow_remote=root
          npm install --prefix "$RUNNER_TEMP/bmcbench" "$BMCBENCH_PACKAGE"
          echo "$RUNNER_TEMP/bmcbench/node_modules/.bin" >> "$GITHUB_PATH"`;

/** `installable` is what npm takes to install bmcbench. */
export function nightlyWorkflow(installable: string, { build, tool }: Partial<Project> = {}): string {
  const buildStep =
    tool === undefined || build === undefined
      ? '      # Build your own checker here.'
      : `      - name: Build\n        run: |\n${build.map((words) => `          ${shellCommand(words)}`).join('\n')}`;
  return `name: Nightly benchmarks

on:
  schedule:
    - cron: "17 2 * * *"
  workflow_dispatch:

permissions:
  # For the branch bmcbench-data, which keeps the history.
  contents: write

env:
  # Only runs with the same label are compared. Change it when you change the runner.
  BMCBENCH_MACHINE: github-ubuntu-24.04
  # What npm installs: a version, a git address or a tarball.
  BMCBENCH_PACKAGE: ${JSON.stringify(installable)}
  RUN: nightly-\${{ github.run_number }}-\${{ github.run_attempt }}

jobs:
  benchmark:
    runs-on: ubuntu-24.04
    timeout-minutes: 180
    steps:
${SET_UP}
${buildStep}
      - name: Fetch the history
        run: bmcbench history pull
      - name: Measure
        run: bmcbench run ${CONFIG_FILE} --name "$RUN"
      - name: Compare
        # Also after a wrong answer has failed the step above, so that the summary names it.
        if: \${{ !cancelled() }}
        # The first night has nothing to compare with, and ends with status 3.
        run: bmcbench regress --run "$RUN" --confirm --summary "$GITHUB_STEP_SUMMARY"
      - name: Keep the history
        if: \${{ !cancelled() }}
        run: bmcbench history push --brief
`;
}

export function pullRequestWorkflow(installable: string): string {
  return `name: Pull request benchmarks

on: pull_request

# The report is the job summary, so this works for forks too.
permissions:
  contents: read

concurrency:
  group: bmcbench-\${{ github.ref }}
  cancel-in-progress: true

env:
  # What npm installs: a version, a git address or a tarball.
  BMCBENCH_PACKAGE: ${JSON.stringify(installable)}

jobs:
  compare:
    runs-on: ubuntu-24.04
    timeout-minutes: 180
    steps:
${SET_UP}
      - name: Compare
        # What is checked out is the pull request merged into its base, which is so the first parent.
        run: bmcbench compare ${CONFIG_FILE} HEAD^1 HEAD --summary "$GITHUB_STEP_SUMMARY"
`;
}
