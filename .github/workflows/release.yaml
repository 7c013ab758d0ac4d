name: Release

on:
  push:
    tags: ["v*"]
  # A run by hand builds and tries everything, and publishes nothing.
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  portable:
    name: Tests, R package, extension and playground
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-node@v7
        with:
          node-version: 22
      - uses: r-lib/actions/setup-r@v2
        with:
          use-public-rspm: true
      - uses: r-lib/actions/setup-r-dependencies@v2
        with:
          working-directory: r
          extra-packages: any::knitr, any::lintr, any::pkgload, any::roxygen2
      - name: Compare the tag with package.json
        if: github.event_name == 'push'
        run: test "$GITHUB_REF_NAME" = "v$(node -p 'require("./package.json").version')"
      - run: bash .ci/run
      - run: npm run package -- r extension playground
      - run: mv release/playground/index.html release/air-ts-playground.html
      - uses: actions/upload-artifact@v7
        with:
          name: portable
          path: |
            release/airts_*.tar.gz
            release/air-ts*
          if-no-files-found: error

  # Each is built on its own system, since only there can it be given bytecode and be tried.
  executable:
    name: ${{ matrix.target }}
    strategy:
      fail-fast: false
      matrix:
        include:
          - { target: linux-x64, runner: ubuntu-24.04 }
          - { target: linux-arm64, runner: ubuntu-24.04-arm }
          - { target: macos-x64, runner: macos-15-intel }
          - { target: macos-arm64, runner: macos-15 }
          - { target: windows-x64, runner: windows-2025 }
          - { target: windows-arm64, runner: windows-11-arm }
    runs-on: ${{ matrix.runner }}
    # Node does not support single executables there (nodejs/node#62893), so its failure is no news.
    continue-on-error: ${{ matrix.target == 'macos-x64' }}
    env:
      AIR_TARGETS: ${{ matrix.target }}
    steps:
      - run: git config --global core.autocrlf false
      - uses: actions/checkout@v7
      - uses: actions/setup-node@v7
        with:
          node-version: 22
      - run: npm ci --ignore-scripts
      - run: npm run package -- executables
      - name: Format a project as the npm build does
        run: |
          cp -R examples/birds by-executable
          cp -R examples/birds by-npm
          release/air-* format --documents --no-cache by-executable
          node bin/air.js format --documents --no-cache by-npm
          diff -r by-executable by-npm
          if diff -rq by-executable examples/birds; then exit 1; fi
      - uses: actions/upload-artifact@v7
        with:
          name: ${{ matrix.target }}
          path: release/air-*
          if-no-files-found: error

  # An executable that failed was not uploaded, and the release goes out without it.
  publish:
    needs: [portable, executable]
    if: ${{ !cancelled() && github.event_name == 'push' && needs.portable.result == 'success' }}
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v8
        with:
          merge-multiple: true
      - run: sha256sum air* > SHA256SUMS
      - run: gh release create "$GITHUB_REF_NAME" air* SHA256SUMS --verify-tag --generate-notes
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
