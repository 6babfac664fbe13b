appId: app.strokeplan.desktop
directories:
  buildResources: resources
files:
  - LICENSE
  - NOTICE.md
  - db
  - examples
  - out/main
  - out/renderer
  - resources/icon.png
  - resources/LICENSE-d3
  # Electron is its own Node, and SQLite comes built.
  - "!node_modules/electron{,/**}"
  - "!node_modules/better-sqlite3/{build,deps,src}{,/**}"
# The solver's worker loads WebAssembly from a real file.
asar: false
# better-sqlite3 ships Node-API builds, which Electron loads as they are.
npmRebuild: false
publish: null
electronFuses:
  runAsNode: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  grantFileProtocolExtraPrivileges: false
  # Changing a fuse breaks the signature without which Apple silicon runs nothing.
  resetAdHocDarwinSignature: true
fileAssociations:
  - ext: strokeplan
    name: Strokeplan workspace
    mimeType: application/x-strokeplan
win:
  target: nsis
mac:
  target: dmg
  category: public.app-category.business
linux:
  target: AppImage
  category: Office
