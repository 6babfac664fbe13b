const typesOnly = ["type-only"];

/** Imports point one way: renderer -> shared <- main. */
export default {
  forbidden: [
    {
      name: "shared-is-pure",
      comment: "The engine runs in the window, in workers and as a library.",
      from: { path: "^src/shared" },
      to: { path: "^src/(main|renderer)|node_modules/(better-sqlite3|electron|react|react-dom)/" },
    },
    { name: "no-node-outside-main", from: { path: "^src/(shared|renderer)" }, to: { dependencyTypes: ["core"] } },
    { name: "main-knows-no-screen", from: { path: "^src/main" }, to: { path: "^src/renderer" } },
    {
      name: "renderer-takes-only-types-from-main",
      from: { path: "^src/renderer" },
      to: { path: "^src/main", dependencyTypesNot: typesOnly },
    },
    {
      name: "renderer-knows-only-the-api",
      from: { path: "^src/renderer" },
      to: { path: "^src/main", pathNot: "^src/main/api/" },
    },
    {
      name: "electron-stays-in-desktop",
      comment: "Importing electron in plain Node starts a download.",
      from: { pathNot: "^src/main/desktop/(main|window|dialogs)\\.ts$" },
      to: { path: "node_modules/electron/", dependencyTypesNot: typesOnly },
    },
    { name: "product-stands-alone", from: { path: "^src" }, to: { path: "^(test|bench|scripts)/" } },
    {
      name: "main-ships-what-it-needs",
      comment: "An installed copy has no devDependencies. The renderer's are in its bundle.",
      from: { path: "^src/(main|shared)" },
      to: { dependencyTypes: ["npm-dev"], dependencyTypesNot: typesOnly, pathNot: "node_modules/electron/" },
    },
    { name: "no-cycle", from: {}, to: { circular: true, viaOnly: { dependencyTypesNot: typesOnly } } },
  ].map((rule) => ({ severity: "error", ...rule })),
  options: {
    doNotFollow: { path: "node_modules" },
    tsPreCompilationDeps: true,
    preserveSymlinks: true,
    enhancedResolveOptions: { exportsFields: ["exports"], conditionNames: ["import", "node", "default", "types"] },
  },
};
