name: bmcbench gate
description: Runs a bmcbench config, holds the run to the history on a data branch, and writes the job summary.

inputs:
  config:
    description: The config to run.
    default: bmcbench.yaml
  machine:
    description: A label for this kind of runner. Only runs with the same label are compared.
    required: true
  baseline:
    description: A run, commit or branch to compare with, in place of the whole history. A branch needs fetch-depth 0.
    default: ""
  record:
    description: Whether to add the run to the data branch, which needs the permission to write contents.
    default: "true"
  branch:
    description: The data branch.
    default: bmcbench-data
  require-comparison:
    description: Whether having nothing to compare with, as on the first night, fails the job. A wrong answer or an unfinished run always does.
    default: "true"

outputs:
  status:
    description: 0 for no regression, 1 for a regression, 3 for nothing to compare, 2 for any other failure.
    value: ${{ steps.gate.outputs.status }}
  run:
    description: The name of the run in results/results.db.
    value: ${{ steps.measure.outputs.run }}

runs:
  using: composite
  steps:
    - uses: actions/setup-node@v6
      with:
        node-version: 24
        # Else it looks for the lock file of whatever package.json the repository has.
        package-manager-cache: false

    - name: Build bmcbench
      shell: bash
      run: |
        root=$(cd "$GITHUB_ACTION_PATH/../../.." && pwd)
        node "$root/scripts/ready.mjs"
        mkdir -p "$RUNNER_TEMP/bmcbench"
        ln -sf "$root/dist/programs/bmcbench.js" "$RUNNER_TEMP/bmcbench/bmcbench"
        echo "$RUNNER_TEMP/bmcbench" >> "$GITHUB_PATH"

    - name: Measure
      id: measure
      shell: bash
      env:
        BRANCH: ${{ inputs.branch }}
        CONFIG: ${{ inputs.config }}
        MACHINE: ${{ inputs.machine }}
      run: |
        # The checksum tells apart the jobs of one matrix.
        run="$(date -u +%F-%H%M%S)-$(echo "$GITHUB_RUN_ID $MACHINE $CONFIG" | cksum | cut -d ' ' -f 1)"
        bmcbench history pull --branch "$BRANCH"
        status=0
        bmcbench run "$CONFIG" --name "$run" --machine "$MACHINE" || status=$?
        # Status 1 is a wrong answer, which the next step reports, but also how Node ends when it crashes.
        if [ "$status" = 1 ] && [[ "$(bmcbench regress --run "$run" --json)" == *'"kind":"wrong"'* ]]; then status=0; fi
        if [ "$status" != 0 ]; then
          echo "::error::bmcbench run failed with status $status."
          exit "$status"
        fi
        echo "run=$run" >> "$GITHUB_OUTPUT"

    - name: Compare
      id: gate
      shell: bash
      env:
        BASELINE: ${{ inputs.baseline }}
        RUN: ${{ steps.measure.outputs.run }}
      run: |
        status=0
        summary=$(mktemp)
        report=$(bmcbench regress --run "$RUN" ${BASELINE:+--baseline "$BASELINE"} --confirm --json \
          --summary "$summary" --junit results/junit.xml) || status=$?
        tee -a "$GITHUB_STEP_SUMMARY" < "$summary"
        # Status 3 is also that of an unfinished run or a crash, which must not be waved through.
        if [ "$status" = 3 ] && [[ "$report" != *'"outcome":"nothing-to-compare"'* ]]; then status=2; fi
        echo "status=$status" >> "$GITHUB_OUTPUT"

    - name: Keep the history
      if: inputs.record == 'true'
      shell: bash
      env:
        BRANCH: ${{ inputs.branch }}
      run: bmcbench history push --branch "$BRANCH" --brief

    - name: Pass or fail
      shell: bash
      env:
        REQUIRED: ${{ inputs.require-comparison }}
        STATUS: ${{ steps.gate.outputs.status }}
      run: |
        if [ "$STATUS" = 3 ] && [ "$REQUIRED" != true ]; then
          echo "::warning::bmcbench could not compare this run with any other."
        else
          exit "$STATUS"
        fi
