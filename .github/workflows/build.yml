name: Test and build

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

env:
  CARGO_INCREMENTAL: 0
  RUSTUP_TOOLCHAIN: 1.95.0

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { os: ubuntu-24.04, command: .ci/run }
          - { os: windows-latest, command: cargo test --workspace --locked }
          - { os: macos-latest, command: cargo test --workspace --locked }
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v4
      - run: rustup toolchain install ${{ env.RUSTUP_TOOLCHAIN }} --profile minimal --component clippy,rustfmt
      - run: ${{ matrix.command }}
        shell: bash

  package:
    strategy:
      fail-fast: false
      matrix:
        include:
          # An older system, so that the package runs on it and on all later ones.
          - { system: linux, os: ubuntu-22.04, target: x86_64-unknown-linux-gnu }
          - { system: windows, os: ubuntu-24.04, target: x86_64-pc-windows-gnu }
          - { system: macos, os: macos-latest, target: aarch64-apple-darwin }
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v4
      - run: rustup toolchain install ${{ env.RUSTUP_TOOLCHAIN }} --profile minimal --target ${{ matrix.target }}
      - run: packaging/${{ matrix.system }}/build
      - uses: actions/upload-artifact@v4
        with:
          name: deltapad-${{ matrix.system }}
          path: target/dist/*
          if-no-files-found: error
