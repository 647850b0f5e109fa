# The installers. docs/packaging.md gives the reasons, and says what has been run.
appId: org.freshet.Freshet
copyright: Copyright © The Freshet authors
artifactName: ${productName}-${version}-${os}-${arch}.${ext}

directories:
  buildResources: assets
  output: release

# No update feed is written. The workflow attaches the installers to a release itself.
publish: null
# Nothing that is shipped is native.
npmRebuild: false

# The dependencies are added to these, and the development packages are not.
files:
  - LICENSE
  - bin/freshet.js
  - dist/**
  - '!dist/types/**'
  # Electron cannot load Dawn's addon and has WebGPU of its own. The other addon only speeds up msgpackr's strings.
  # The second line is what only those two need.
  - '!**/node_modules/{webgpu,@webgpu,msgpackr-extract,@msgpackr-extract}/**'
  - '!**/node_modules/{debug,ms,detect-libc,node-gyp-build-optional-packages}/**'
  # Builds, weights and copies that are never loaded.
  - '!**/node_modules/**/*.{map,ts,mts,cts}'
  - '!**/node_modules/sql.js/dist/!(sql-wasm.js|sql-wasm.wasm)'
  - '!**/node_modules/h5wasm/dist/{esm,iife}/**'
  - '!**/node_modules/epsg-index/all.json'
  - '!**/node_modules/@expo-google-fonts/inter/!(400Regular|600SemiBold)/**/*.{ttf,png}'

# All of it stays in the archive, where its integrity is checked.
asar: true

electronFuses:
  # The solver is a utility process with worker threads, so the program need never act as Node.
  runAsNode: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  enableEmbeddedAsarIntegrityValidation: true
  onlyLoadAppFromAsar: true
  # The pages come from freshet://.
  grantFileProtocolExtraPrivileges: false
  # There are no cookies, and their key would make the keychain ask for a password.
  enableCookieEncryption: false
  # Apple silicon refuses a program that was changed after signing, even where there is no certificate to sign it again.
  resetAdHocDarwinSignature: true

fileAssociations:
  - ext: freshet
    name: Freshet project
    description: Freshet project
    mimeType: application/x-freshet-project
    role: Editor
    rank: Owner

# Signed if WIN_CSC_LINK and WIN_CSC_KEY_PASSWORD are set.
win:
  icon: assets/icon.ico
  target:
    - { target: nsis, arch: [x64] }
    - { target: portable, arch: [x64] }
nsis:
  artifactName: ${productName}-${version}-${os}-${arch}-setup.${ext}
  # Into the user's own folder, without asking for an administrator.
  oneClick: true
  perMachine: false
  packElevateHelper: false
  differentialPackage: false
  include: assets/installer.nsh
portable:
  artifactName: ${productName}-${version}-${os}-${arch}-portable.${ext}
  requestExecutionLevel: user

# Signed if CSC_LINK and CSC_KEY_PASSWORD are set, and then notarised if APPLE_ID and its two companions are.
mac:
  icon: assets/icon.icns
  category: public.app-category.productivity
  target:
    - { target: dmg, arch: [x64, arm64] }
  hardenedRuntime: true
  entitlements: assets/entitlements.plist
  entitlementsInherit: assets/entitlements.plist
dmg:
  writeUpdateInfo: false

linux:
  icon: assets/icons
  # The deb puts this on the PATH, where `freshet` is the command line.
  executableName: freshet-app
  syncDesktopName: true
  category: Science;Geoscience
  synopsis: Flood and dam-break modelling
  maintainer: The Freshet authors
  target:
    - { target: AppImage, arch: [x64] }
    - { target: deb, arch: [x64] }
deb:
  # A path, where the default would let a file manager give a URL.
  executableArgs: ['%f']
appImage:
  # The default is --no-sandbox. The launcher still adds that where the system allows no sandbox.
  executableArgs: []

extraMetadata:
  desktopName: freshet-app.desktop
