# Builds the wheels and the web page for a tag, and attaches them to a draft release.
# This workflow has not been run.
name: Release
on:
  push:
    tags: ["v*"]
  workflow_dispatch:
permissions:
  contents: read
jobs:
  wheel:
    strategy:
      matrix:
        # The C library of a runner is the oldest that its wheel suits.
        include:
          - { os: ubuntu-22.04, flags: --compatibility manylinux_2_35 }
          - { os: ubuntu-24.04-arm, flags: --compatibility manylinux_2_39 }
          - { os: macos-14, flags: "" }
    runs-on: ${{ matrix.os }}
    env:
      MATURIN_PEP517_ARGS: ${{ matrix.flags }}
      MACOSX_DEPLOYMENT_TARGET: "13.0"
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      - run: make wheel-test
      - uses: actions/upload-artifact@v4
        with:
          name: wheel-${{ matrix.os }}
          path: target/wheels/*.whl
  page:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - run: make page
      - uses: actions/upload-artifact@v4
        with:
          name: page
          path: target/page/index.html
  release:
    if: github.ref_type == 'tag'
    needs: [wheel, page]
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          path: files
          merge-multiple: true
      - run: gh release create "$GITHUB_REF_NAME" files/* --draft --repo "$GITHUB_REPOSITORY" --notes ""
        env:
          GH_TOKEN: ${{ github.token }}
