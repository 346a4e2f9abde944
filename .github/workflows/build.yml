name: Test and package

on:
  push:
    branches: [main]
    tags: ['v*']
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true

defaults:
  run:
    shell: bash

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-24.04, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-node@v5
        with:
          node-version: 22
          cache: npm
      - name: Prepare a desktop
        if: runner.os == 'Linux'
        run: |
          sudo apt-get update
          sudo apt-get install -y --no-install-recommends xvfb xauth xdotool gnome-keyring dbus-daemon socat locales
          # Chromium's sandbox needs user namespaces, which Ubuntu grants only to installed programs.
          sudo sysctl kernel.apparmor_restrict_unprivileged_userns=0
      # Only Linux can work the native dialogs, so only there is a skipped desktop test a failure.
      - run: npm test -- --all ${{ runner.os == 'Linux' && '--require-desktop' || '' }}
      - uses: actions/upload-artifact@v4
        if: failure()
        with:
          name: test-results-${{ matrix.os }}
          path: test-results

  package:
    strategy:
      fail-fast: false
      matrix:
        # Each system and processor builds its own, because the app holds native packages.
        include:
          - os: ubuntu-24.04
            command: release/linux-unpacked/resources/bin/toolcrib
          - os: windows-latest
            command: release/win-unpacked/resources/bin/toolcrib.cmd
          - os: macos-latest
            command: release/mac-arm64/Toolcrib.app/Contents/Resources/bin/toolcrib
          - os: macos-15-intel
            command: release/mac/Toolcrib.app/Contents/Resources/bin/toolcrib
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-node@v5
        with:
          node-version: 22
          cache: npm
      # Installed apart, so that the step which holds the keys fetches no packages.
      - run: npm ci --ignore-scripts
      - name: Package, and sign where there are keys
        run: npm run package
        env:
          WIN_CSC_LINK: ${{ runner.os == 'Windows' && github.event_name != 'pull_request' && secrets.WINDOWS_CERTIFICATE || '' }}
          WIN_CSC_KEY_PASSWORD: ${{ runner.os == 'Windows' && secrets.WINDOWS_CERTIFICATE_PASSWORD || '' }}
          CSC_LINK: ${{ runner.os == 'macOS' && github.event_name != 'pull_request' && secrets.MAC_CERTIFICATE || '' }}
          CSC_KEY_PASSWORD: ${{ runner.os == 'macOS' && secrets.MAC_CERTIFICATE_PASSWORD || '' }}
          APPLE_ID: ${{ runner.os == 'macOS' && secrets.APPLE_ID || '' }}
          APPLE_APP_SPECIFIC_PASSWORD: ${{ runner.os == 'macOS' && secrets.APPLE_APP_SPECIFIC_PASSWORD || '' }}
          APPLE_TEAM_ID: ${{ runner.os == 'macOS' && secrets.APPLE_TEAM_ID || '' }}
      - name: Load every example in the packaged app
        run: ./${{ matrix.command }} check scripts-examples
      - uses: actions/upload-artifact@v4
        with:
          name: toolcrib-${{ matrix.os }}
          if-no-files-found: error
          compression-level: 0
          path: |
            release/*.exe
            release/*.dmg
            release/*.deb
            release/*.AppImage
