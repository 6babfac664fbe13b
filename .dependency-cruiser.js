const typesOnly = ["type-only"];

/*
 * Each list goes from the bottom up: a folder imports only those before it, types included.
 * Files that lie directly in a parent folder are its types and its entry points, and may import any folder in it.
 */
const ORDER = {
  "src/shared": [
    "basics",
    "solvers",
    "data",
    "sheets",
    "model",
    "orders",
    "ranking",
    "scheduling",
    "simulation",
    "book",
    "quote",
    "planning",
  ],

  "src/shared/data": ["schema", "validate", "edit"],

  "src/shared/sheets": ["cells", "columns", "layouts", "merge"],

  "src/shared/ranking": ["problem", "presolve", "exact", "local-search", "shared-parts", "milp", "explain"],

  "src/shared/scheduling": ["problem", "heuristics", "explain", "exact", "search", "multi-project"],

  "src/shared/scheduling/multi-project": ["problem", "starts", "sourcing", "exact"],

  "src/shared/simulation": ["engine", "kpis", "report"],

  "src/shared/book": ["ledger", "progress", "outlook"],

  "src/shared/quote": ["dated-front", "candidates", "offers", "words"],

  "src/shared/planning": ["periods", "production", "workforce"],

  "src/shared/planning/production": ["problem", "exact", "heuristics"],

  "src/main": ["workspace", "files", "workers", "api", "cli", "features", "hosts"],

  "src/main/features": [
    "workspace",
    "data",
    "files",
    "ranking",
    "orders",
    "scheduling",
    "simulation",
    "book",
    "replan",
    "quote",
    "planning",
    "workforce",
  ],
};

const downward = Object.entries(ORDER).flatMap(([parent, folders]) =>
  folders.slice(0, -1).map((folder, place) => ({
    name: "imports-go-downward",
    comment: `In ${parent}, the order is ${folders.join(", ")}.`,
    from: { path: `^${parent}/${folder}/` },
    to: { path: `^${parent}/(${folders.slice(place + 1).join("|")})/` },
  })),
);

const listed = Object.entries(ORDER).map(([parent, folders]) => ({
  name: "folder-has-a-place",
  comment: "Add a new folder to ORDER in .dependency-cruiser.js.",
  from: {},
  to: { path: `^${parent}/[^/]+/`, pathNot: `^${parent}/(${folders.join("|")})/` },
}));

/** Imports point one way: renderer -> shared <- main. */
export default {
  forbidden: [
    ...downward,
    ...listed,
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
      to: {
        path: "^src/main",
        pathNot: "^src/main/(api/|hosts/http/(routes|protocol)\\.ts|features/[^/]+/routes\\.ts)",
      },
    },
    {
      name: "electron-stays-in-desktop",
      comment: "Importing electron in plain Node starts a download.",
      from: { pathNot: "^src/main/hosts/desktop/(main|window|dialogs)\\.ts$" },
      to: { path: "node_modules/electron/", dependencyTypesNot: typesOnly },
    },
    { name: "product-stands-alone", from: { path: "^src" }, to: { path: "^(test|bench|scripts)/" } },
    {
      name: "main-ships-what-it-needs",
      comment: "An installed copy has no devDependencies. The renderer's are in its bundle.",
      from: { path: "^src/(main|shared)" },
      to: { dependencyTypes: ["npm-dev"], dependencyTypesNot: typesOnly, pathNot: "node_modules/electron/" },
    },
    { name: "no-cycle", from: {}, to: { circular: true } },
  ].map((rule) => ({ severity: "error", ...rule })),
  options: {
    doNotFollow: { path: "node_modules" },
    tsPreCompilationDeps: true,
    preserveSymlinks: true,
    enhancedResolveOptions: { exportsFields: ["exports"], conditionNames: ["import", "node", "default", "types"] },
  },
};
