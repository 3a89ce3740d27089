appId: app.belay.desktop
productName: Belay
copyright: © The Belay authors
artifactName: ${productName}-${version}-${os}-${arch}.${ext}
publish: null

directories:
  buildResources: assets
  output: release

# Every library is bundled, so nothing of node_modules ships.
files:
  - dist/*.cjs
  - dist/renderer
  - LICENSE
  - { from: assets/icons, to: assets/icons, filter: 256x256.png }
extraResources:
  - from: dist/third-party-licenses.txt
    to: third-party-licenses.txt
npmRebuild: false
electronLanguages: [en, en-US]

# Sets Electron's fuses.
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
  # The command line reads these as plain files.
  asarUnpack: [dist/**]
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

deb:
  packageCategory: vcs
  # What Electron loads. Newer releases of Debian and Ubuntu have renamed some, and provide the old names.
  depends:
    - libc6 (>= 2.31)
    - libasound2t64 | libasound2
    - libatspi2.0-0
    - libcups2
    - libdbus-1-3
    - libdrm2
    - libgbm1
    - libgtk-3-0
    - libnss3
    - libudev1
    - libxkbcommon0
    - xdg-utils
  recommends: [git]
  fpm:
    - assets/linux/belay=/usr/bin/belay
    - assets/linux/belay=/usr/bin/git-belay
    - release/completions/bash=/usr/share/bash-completion/completions/belay
    - release/completions/zsh=/usr/share/zsh/vendor-completions/_belay
    - release/completions/fish=/usr/share/fish/vendor_completions.d/belay.fish
    - LICENSE=/usr/share/doc/belay/copyright

# This runtime is static, so the AppImage needs no libfuse2.
toolsets:
  appimage: 1.0.3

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
