# The checks, on each system and with the Electron that package.json names.
name: Checks

on:
  pull_request:
  workflow_call:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  check:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-24.04, macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    steps:
      - run: git config --global core.autocrlf false
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with: { node-version: 24 }
      - if: runner.os == 'Linux'
        run: |
          sudo apt-get update
          sudo apt-get install -y fish gpgsm xvfb zsh
          # Ubuntu denies an unpackaged Electron the namespaces that its sandbox needs.
          sudo sysctl -w kernel.apparmor_restrict_unprivileged_userns=0
      - if: runner.os == 'macOS'
        run: brew install fish gnupg
      - if: runner.os != 'Windows'
        run: .ci/run
      # The engine's fixtures need a POSIX system. These are the checks, and the window's tests, that do not.
      - if: runner.os == 'Windows'
        run: |
          npm ci --ignore-scripts
          npm run format:check
          npm run lint
          npm run typecheck
          npm run build
          npx playwright test --project=electron filter graph history journal
      - if: runner.os == 'Linux'
        run: sudo env "PATH=$PATH" npm run test:install
