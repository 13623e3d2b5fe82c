name: Nightly

on:
  schedule:
    - cron: "17 2 * * *"
  workflow_dispatch:

permissions: {}

jobs:
  benchmark:
    # Only main may replace the published dashboard.
    if: github.ref_name == 'main'
    runs-on: ubuntu-24.04
    timeout-minutes: 180
    permissions:
      contents: write
    outputs:
      site: ${{ steps.site.outcome }}
    steps:
      - uses: actions/checkout@v6
        with:
          fetch-depth: 0
      - uses: ./.github/actions/gate
        with:
          config: .github/nightly.yaml
          machine: github-ubuntu-24.04
      # The dashboard is most wanted on the nights that fail.
      - id: publish
        if: ${{ !cancelled() }}
        run: bmcbench publish "$RUNNER_TEMP/site"
      - id: site
        if: ${{ !cancelled() && steps.publish.outcome == 'success' }}
        uses: actions/upload-pages-artifact@v5
        with:
          path: ${{ runner.temp }}/site

  pages:
    needs: benchmark
    if: ${{ !cancelled() && needs.benchmark.outputs.site == 'success' }}
    runs-on: ubuntu-24.04
    concurrency: pages
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deploy.outputs.page_url }}
    steps:
      - id: deploy
        uses: actions/deploy-pages@v5
