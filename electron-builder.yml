appId: app.belay.desktop
productName: Belay
copyright: © The Belay authors
artifactName: ${productName}-${version}-${os}-${arch}.${ext}
publish: null

directories:
  buildResources: assets
  output: release

# Every library is bundled, so nothing of node_modules ships. Nor does the command line.
files:
  - dist/*.cjs
  - '!dist/{belay,cli,git-belay}.cjs'
  - dist/renderer
  - LICENSE
  - { from: assets/icons, to: assets/icons, filter: 256x256.png }
extraResources:
  - from: dist/third-party-licenses.txt
    to: third-party-licenses.txt
npmRebuild: false
electronLanguages: [en, en-US]

electronFuses:
  runAsNode: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  enableEmbeddedAsarIntegrityValidation: true
  onlyLoadAppFromAsar: true
  # Belay has no cookies, and encrypting them would ask for the user's keychain.
  enableCookieEncryption: false
  # Setting a fuse breaks the signature, without which Apple silicon runs nothing.
  resetAdHocDarwinSignature: true
# Turns off one more fuse, which Electron has had since version 29.
afterPack: ./scripts/after-pack.mjs

fileAssociations:
  - ext: belay
    name: Belay shortcut
    description: Belay shortcut
    mimeType: application/x-belay-shortcut
    role: Viewer

linux:
  target: [AppImage, deb]
  # `belay` is the command line.
  executableName: belay-desktop
  icon: assets/icons
  category: Development;RevisionControl
  synopsis: Git history viewer
  maintainer: The Belay authors
  mimeTypes: [inode/directory]
  # Where no file manager is set as the default, the first desktop entry by name opens folders. So package.json's
  # desktopName is one that sorts last.
  syncDesktopName: true
  desktop:
    entry:
      GenericName: Git history viewer
      Keywords: git;log;history;commit;

appImage:
  # The default here is --no-sandbox.
  executableArgs: []

mac:
  target:
    - target: dmg
      arch: [arm64, x64]
  category: public.app-category.developer-tools
  extendInfo:
    CFBundleDocumentTypes:
      - CFBundleTypeName: Folder
        CFBundleTypeRole: Viewer
        LSHandlerRank: Alternate
        LSItemContentTypes: [public.folder]

win:
  target: nsis

nsis:
  include: assets/installer.nsh
  oneClick: true
  perMachine: false
