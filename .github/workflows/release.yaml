name: Release

on:
  push:
    tags: ["v*"]

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  portable:
    name: Tests, extension and playground
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - name: Compare the tag with package.json
        run: test "$GITHUB_REF_NAME" = "v$(node -p 'require("./package.json").version')"
      - run: bash .ci/run
      - run: npm run package -- extension playground
      - run: mv release/playground/index.html release/air-ts-playground.html
      - uses: actions/upload-artifact@v4
        with:
          name: portable
          path: release/air-ts*
          if-no-files-found: error

  # Each is built on its own system, since only there can it be given bytecode and be tried.
  executable:
    name: ${{ matrix.target }}
    strategy:
      matrix:
        include:
          - { target: linux-x64, runner: ubuntu-24.04 }
          - { target: linux-arm64, runner: ubuntu-24.04-arm }
          - { target: macos-x64, runner: macos-15-intel }
          - { target: macos-arm64, runner: macos-15 }
          - { target: windows-x64, runner: windows-2025 }
          - { target: windows-arm64, runner: windows-11-arm }
    runs-on: ${{ matrix.runner }}
    env:
      AIR_TARGETS: ${{ matrix.target }}
    steps:
      - run: git config --global core.autocrlf false
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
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
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.target }}
          path: release/air-*
          if-no-files-found: error

  publish:
    needs: [portable, executable]
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          merge-multiple: true
      - run: sha256sum air-* > SHA256SUMS
      - run: gh release create "$GITHUB_REF_NAME" air-* SHA256SUMS --verify-tag --generate-notes
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
