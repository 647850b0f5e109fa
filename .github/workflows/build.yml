# Tests every change on the three systems, and releases a tag such as v1.2.3. See docs/packaging.md.
name: Build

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
  cancel-in-progress: ${{ github.event_name == 'pull_request' }}

jobs:
  test:
    name: Test on ${{ matrix.os }}
    runs-on: ${{ matrix.os }}
    timeout-minutes: 90
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-24.04, windows-2025, macos-15]
    env:
      # With CI set, no test may be skipped. But the field data is not in the repository, and some tools are Linux's.
      CI: ''
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - uses: actions/setup-node@v6
        with:
          # The oldest that Freshet supports.
          node-version: 20
          cache: npm
      - name: Install the independent readers
        if: runner.os == 'Linux'
        run: sudo apt-get update && sudo apt-get install -y --no-install-recommends gdal-bin poppler-utils ffmpeg
      - run: npm ci
      - if: runner.os == 'Linux'
        run: npm run lint && npm run typecheck
      - name: Test
        run: npm test
        env:
          # Only Linux has a GPU in software for Dawn, and the runners have no other.
          FRESHET_TEST_GPU: ${{ runner.os == 'Linux' && 'yes' || 'no' }}
      - name: Try the npm package and the app's archive
        run: npm run test:package

  installers:
    name: Installers on ${{ matrix.os }}
    runs-on: ${{ matrix.os }}
    timeout-minutes: 90
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-24.04, windows-2025, macos-15]
    defaults:
      run:
        shell: bash
    env:
      IS_RELEASE: ${{ github.ref_type == 'tag' }}
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - uses: actions/setup-node@v6
        with:
          node-version: 24
      - name: Check that the tag is the version
        if: env.IS_RELEASE == 'true'
        run: test "$GITHUB_REF_NAME" = "v$(node -p "require('./package.json').version")"
      - run: npm ci

      - name: Build, and sign a release if there are secrets
        env:
          WIN_CSC_LINK: ${{ runner.os == 'Windows' && secrets.WIN_CSC_LINK || '' }}
          WIN_CSC_KEY_PASSWORD: ${{ runner.os == 'Windows' && secrets.WIN_CSC_KEY_PASSWORD || '' }}
          CSC_LINK: ${{ runner.os == 'macOS' && secrets.MAC_CSC_LINK || '' }}
          CSC_KEY_PASSWORD: ${{ runner.os == 'macOS' && secrets.MAC_CSC_KEY_PASSWORD || '' }}
          APPLE_ID: ${{ runner.os == 'macOS' && secrets.APPLE_ID || '' }}
          APPLE_APP_SPECIFIC_PASSWORD: ${{ runner.os == 'macOS' && secrets.APPLE_APP_SPECIFIC_PASSWORD || '' }}
          APPLE_TEAM_ID: ${{ runner.os == 'macOS' && secrets.APPLE_TEAM_ID || '' }}
        run: |
          # A missing secret comes as an empty variable, which electron-builder would take for a certificate's path.
          for name in WIN_CSC_LINK WIN_CSC_KEY_PASSWORD CSC_LINK CSC_KEY_PASSWORD APPLE_ID APPLE_APP_SPECIFIC_PASSWORD APPLE_TEAM_ID; do
            if [ "$IS_RELEASE" != true ] || [ -z "${!name:-}" ]; then unset "$name"; fi
          done
          npx electron-builder --publish never

      - name: Install the deb, and check its file association
        if: runner.os == 'Linux'
        run: |
          sudo apt-get update
          sudo apt-get install -y ./release/*.deb xvfb desktop-file-utils shared-mime-info
          grep -F 'application/x-freshet-project:*.freshet' /usr/share/mime/globs2
          grep -F 'application/x-freshet-project=freshet-app.desktop' /usr/share/applications/mimeinfo.cache
          echo 'FRESHET_APP=/opt/Freshet/freshet-app' >> "$GITHUB_ENV"
      - name: Run the setup, and check its file association
        if: runner.os == 'Windows'
        shell: pwsh
        run: |
          Start-Process -Wait -FilePath (Get-Item release/*-setup.exe).FullName -ArgumentList /S
          $type = (Get-ItemProperty HKCU:\Software\Classes\.freshet).'(default)'
          $command = (Get-ItemProperty "HKCU:\Software\Classes\$type\shell\open\command").'(default)'
          if ($command -notmatch '^"(.+)" "%1"$') { throw "A project would be opened by: $command" }
          "FRESHET_APP=$($Matches[1])" >> $env:GITHUB_ENV
      - name: Copy the app from the dmg, and check its signature and file association
        if: runner.os == 'macOS'
        run: |
          hdiutil attach -nobrowse -mountpoint "$RUNNER_TEMP/dmg" release/*-arm64.dmg
          app="$RUNNER_TEMP/Freshet.app"
          ditto "$RUNNER_TEMP/dmg/Freshet.app" "$app"
          codesign --verify --deep --strict "$app"
          test "$(plutil -extract CFBundleDocumentTypes.0.CFBundleTypeExtensions.0 raw "$app/Contents/Info.plist")" = freshet
          echo "FRESHET_APP=$app/Contents/MacOS/Freshet" >> "$GITHUB_ENV"

      - name: Test the installed app with Playwright
        run: ${{ runner.os == 'Linux' && 'xvfb-run -a' || '' }} npx vitest run test/app/electron.test.ts

      - uses: actions/upload-artifact@v6
        with:
          name: installers-${{ runner.os }}
          path: |
            release/*.exe
            release/*.dmg
            release/*.AppImage
            release/*.deb
          if-no-files-found: error
          compression-level: 0
          retention-days: 7
      - if: runner.os == 'Linux'
        run: npm pack --pack-destination release
      - if: runner.os == 'Linux'
        uses: actions/upload-artifact@v6
        with:
          name: npm-package
          path: release/*.tgz
          if-no-files-found: error
          retention-days: 7

  release:
    if: github.ref_type == 'tag'
    needs: [test, installers]
    runs-on: ubuntu-24.04
    timeout-minutes: 20
    permissions:
      contents: write
    env:
      GH_TOKEN: ${{ github.token }}
      GH_REPO: ${{ github.repository }}
    steps:
      - uses: actions/download-artifact@v6
        with:
          merge-multiple: true
      - name: Attach the installers, the package and their checksums
        run: |
          sha256sum -- Freshet-* freshet-*.tgz > SHA256SUMS.txt
          gh release view "$GITHUB_REF_NAME" > /dev/null 2>&1 ||
            gh release create "$GITHUB_REF_NAME" --verify-tag --generate-notes --title "Freshet $GITHUB_REF_NAME"
          gh release upload "$GITHUB_REF_NAME" --clobber -- *
