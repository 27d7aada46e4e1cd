name: CI

on:
  push: { branches: [main] }
  pull_request:

permissions: { contents: read }

jobs:
  ci:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-node@v5
        with: { node-version: 20 }
      - uses: actions/setup-go@v6
        with: { go-version: stable, cache: false }
      - run: .ci/run
