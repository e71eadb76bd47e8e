name: Test and release

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  test:
    name: Test on ${{ matrix.runner }}, Python ${{ matrix.python }}
    if: github.ref_type != 'tag'
    strategy:
      fail-fast: false
      matrix:
        include:
          - { runner: ubuntu-24.04, python: "3.11" }
          - { runner: ubuntu-24.04, python: "3.14" }
          - { runner: windows-2025, python: "3.13" }
          - { runner: macos-15, python: "3.13" }
    runs-on: ${{ matrix.runner }}
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@08c6903cd8c0fde910a37f88322edcfb5dd907a8 # v5.0.0
        with:
          persist-credentials: false
      - uses: actions/setup-python@e797f83bcb11b83ae66e0230d6156d7c80228e7c # v6.0.0
        with:
          python-version: ${{ matrix.python }}
      - if: runner.os == 'Linux'
        run: .ci/run
      - if: runner.os != 'Linux'
        run: python packaging/bootstrap.py test

  # From here on, each system runs its own tests and waits for no other system.
  # Only a file that has been installed and self-tested is uploaded as `tried-…`.
  tag:
    name: Check that the tag is the version
    if: github.ref_type == 'tag'
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@08c6903cd8c0fde910a37f88322edcfb5dd907a8 # v5.0.0
        with:
          persist-credentials: false
      - run: grep -qF "VERSION = \"${GITHUB_REF_NAME#v}\"" pvstudio/version.py

  linux:
    name: Linux archive
    needs: tag
    runs-on: ubuntu-24.04
    # Debian 12, because a bundle can need a glibc as new as the one that it was built with.
    container: python:3.13-bookworm
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@08c6903cd8c0fde910a37f88322edcfb5dd907a8 # v5.0.0
        with:
          persist-credentials: false
      - run: python packaging/bootstrap.py test
      - run: python packaging/bootstrap.py installer
      - run: python packaging/check_glibc.py
      - name: Unpack and self-test
        run: |
          tar -xf dist/*.tar.xz -C "$RUNNER_TEMP"
          "$RUNNER_TEMP"/pvstudio-*/pvstudio self-test
      - uses: actions/upload-artifact@b7c566a772e6b6bfb58ed0dc250532a479d7789f # v6.0.0
        with:
          name: tried-linux
          path: dist/PV-Studio-*
          if-no-files-found: error
          overwrite: true

  macos:
    name: Disk image on ${{ matrix.runner }}
    needs: tag
    strategy:
      fail-fast: false
      matrix:
        runner: [macos-15, macos-15-intel]
    runs-on: ${{ matrix.runner }}
    environment: release
    timeout-minutes: 120
    steps:
      - uses: actions/checkout@08c6903cd8c0fde910a37f88322edcfb5dd907a8 # v5.0.0
        with:
          persist-credentials: false
      - uses: actions/setup-python@e797f83bcb11b83ae66e0230d6156d7c80228e7c # v6.0.0
        with:
          python-version: "3.13"
      - run: python packaging/bootstrap.py test
      - name: Import the Apple certificate, if there is one
        env:
          CERTIFICATE: ${{ secrets.MACOS_CERTIFICATE_BASE64 }}
          PASSWORD: ${{ secrets.MACOS_CERTIFICATE_PASSWORD }}
        run: |
          [ -n "$CERTIFICATE" ] || exit 0
          keychain="$RUNNER_TEMP/signing.keychain-db" key=$(uuidgen)
          base64 --decode <<<"$CERTIFICATE" >"$RUNNER_TEMP/certificate.p12"
          security create-keychain -p "$key" "$keychain"
          security set-keychain-settings -t 7200 "$keychain"
          security unlock-keychain -p "$key" "$keychain"
          security import "$RUNNER_TEMP/certificate.p12" -P "$PASSWORD" -k "$keychain" -T /usr/bin/codesign
          security set-key-partition-list -S apple-tool:,apple: -k "$key" "$keychain" >/dev/null
          security list-keychains -d user -s "$keychain"
      - name: Build
        env:
          MACOS_SIGNING_IDENTITY: ${{ secrets.MACOS_SIGNING_IDENTITY }}
          APPLE_ID: ${{ secrets.APPLE_ID }}
          APPLE_TEAM_ID: ${{ secrets.APPLE_TEAM_ID }}
          APPLE_APP_PASSWORD: ${{ secrets.APPLE_APP_PASSWORD }}
        run: python packaging/bootstrap.py installer
      - name: Install and self-test
        run: |
          hdiutil attach dist/*.dmg -nobrowse -mountpoint "$RUNNER_TEMP/image"
          ditto "$RUNNER_TEMP/image/PV Studio.app" "/Applications/PV Studio.app"
          "/Applications/PV Studio.app/Contents/MacOS/PV Studio" self-test
      - uses: actions/upload-artifact@b7c566a772e6b6bfb58ed0dc250532a479d7789f # v6.0.0
        with:
          name: tried-${{ matrix.runner }}
          path: dist/PV-Studio-*
          if-no-files-found: error
          overwrite: true

  windows-bundle:
    name: Windows program
    needs: tag
    runs-on: windows-2025
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@08c6903cd8c0fde910a37f88322edcfb5dd907a8 # v5.0.0
        with:
          persist-credentials: false
      - uses: actions/setup-python@e797f83bcb11b83ae66e0230d6156d7c80228e7c # v6.0.0
        with:
          python-version: "3.13"
      - run: python packaging/bootstrap.py test
      - run: python packaging/bootstrap.py bundle
      - uses: actions/upload-artifact@b7c566a772e6b6bfb58ed0dc250532a479d7789f # v6.0.0
        with:
          name: windows-bundle
          path: |
            build/windows/bundle
            build/windows/icon.ico
          include-hidden-files: true
          if-no-files-found: error
          overwrite: true

  windows-setup:
    name: Setup.exe
    needs: windows-bundle
    runs-on: ubuntu-24.04
    # Debian 12's NSIS, as in the trial under Wine.
    container: python:3.13-bookworm
    environment: release
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@08c6903cd8c0fde910a37f88322edcfb5dd907a8 # v5.0.0
        with:
          persist-credentials: false
      - uses: actions/download-artifact@37930b1c2abaa49bbe596cd826c3c89aef350131 # v7.0.0
        with:
          name: windows-bundle
          path: build/windows
      - run: apt-get update && apt-get install -y --no-install-recommends nsis osslsigncode
      - env:
          WINDOWS_SIGN_COMMAND: ${{ secrets.WINDOWS_SIGN_COMMAND }}
          WINDOWS_CERTIFICATE_BASE64: ${{ secrets.WINDOWS_CERTIFICATE_BASE64 }}
          WINDOWS_CERTIFICATE_PASSWORD: ${{ secrets.WINDOWS_CERTIFICATE_PASSWORD }}
        run: python packaging/installer.py windows
      - uses: actions/upload-artifact@b7c566a772e6b6bfb58ed0dc250532a479d7789f # v6.0.0
        with:
          name: windows-setup
          path: dist/PV-Studio-*
          if-no-files-found: error
          overwrite: true

  windows:
    name: Try the Windows files
    needs: windows-setup
    runs-on: windows-2025
    timeout-minutes: 30
    steps:
      - uses: actions/download-artifact@37930b1c2abaa49bbe596cd826c3c89aef350131 # v7.0.0
        with:
          name: windows-setup
          path: dist
      - name: Install and self-test
        shell: pwsh
        run: |
          $setup = Start-Process (Get-Item dist/*-Setup.exe).FullName /S -Wait -PassThru
          if ($setup.ExitCode) { exit $setup.ExitCode }
          & "$env:LOCALAPPDATA\Programs\PV Studio\pvstudio.exe" self-test
          exit $LASTEXITCODE
      - name: Unpack the portable zip and self-test
        shell: pwsh
        run: |
          Expand-Archive (Get-Item dist/*-portable.zip).FullName "$env:RUNNER_TEMP\stick"
          & "$env:RUNNER_TEMP\stick\PV Studio\pvstudio.exe" self-test
          exit $LASTEXITCODE
      - uses: actions/upload-artifact@b7c566a772e6b6bfb58ed0dc250532a479d7789f # v6.0.0
        with:
          name: tried-windows
          path: dist/PV-Studio-*
          if-no-files-found: error
          overwrite: true

  release:
    name: Attach the installers to a draft release
    needs: [tag, linux, macos, windows]
    if: ${{ !cancelled() && needs.tag.result == 'success' }}
    runs-on: ubuntu-24.04
    permissions:
      contents: write # To create the release.
    steps:
      - uses: actions/checkout@08c6903cd8c0fde910a37f88322edcfb5dd907a8 # v5.0.0
        with:
          persist-credentials: false
      - uses: actions/download-artifact@37930b1c2abaa49bbe596cd826c3c89aef350131 # v7.0.0
        with:
          pattern: tried-*
          merge-multiple: true
          path: dist
      - env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
        run: python3 packaging/draft_release.py
