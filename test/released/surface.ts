// Reads what other people's programs can rely on: commands, flags, JSON fields, library names and routes.
// After a release, `node test/released/surface.ts > test/released/VERSION.json` records it.
import { execFile } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import ts from "typescript";

const root = join(import.meta.dirname, "..", "..");
const LIBRARY = join(root, "src/main/hosts/library.ts");
const ROUTES = join(root, "src/main/hosts/http/routes.ts");

async function strokeplan(...args) {
  const options = { cwd: root, maxBuffer: 2 ** 28 };
  return (await promisify(execFile)(process.execPath, ["bin/strokeplan.js", ...args], options)).stdout;
}

/** Each command with its flags, as `--help` lists them. */
export async function commands() {
  const listed = (await strokeplan("--help")).split("Commands:")[1];
  const found = {};
  for (const [, name] of listed.matchAll(/^ {2}([a-z]+)/gm)) {
    if (name === "help") continue;
    const help = await strokeplan(name, "--help");
    found[name] = Array.from(help.matchAll(/^ {2}(?:-\w, )?(--[\w-]+(?: <)?)/gm), ([, flag]) =>
      flag.replace("<", "VALUE"),
    );
  }
  return found;
}

const MILL = "examples/milling-machine --order SO-1041";
const CALLS = [
  "import examples/milling-machine --into WORKSPACE",
  "import examples/erp-export --into WORKSPACE --preview",
  "check examples/milling-machine",
  `graph ${MILL}`,
  `enumerate ${MILL} --arcs --limit 1`,
  `rank ${MILL} --contrasts`,
  `explain ${MILL} --rank 4`,
  `explain ${MILL} --item MILL@Customer`,
  `schedule ${MILL} --rank 1`,
  `simulate ${MILL} --rank 1,2 --replications 50`,
  "commit WORKSPACE --order SO-1041 --rank 1",
  "lists WORKSPACE --order SO-1041",
  "release WORKSPACE --order SO-1041",
  "plan examples/chain-a --time-limit 3",
  "aggregate examples/mould-plant",
];

function fieldsOfValue(value, path, found) {
  if (Array.isArray(value)) for (const each of value) fieldsOfValue(each, `${path}[]`, found);
  else if (value && typeof value === "object") {
    for (const [key, each] of Object.entries(value)) fieldsOfValue(each, `${path}.${key}`, found);
  } else if (value !== null) found.add(`${path}: ${typeof value}`);
  return found;
}

/** The fields that each of these calls prints as JSON. */
export async function jsonFields(calls = CALLS) {
  const folder = mkdtempSync(join(tmpdir(), "strokeplan-released-"));
  try {
    const found = {};
    for (const call of calls) {
      const args = call.split(" ").map((word) => (word === "WORKSPACE" ? join(folder, "a.strokeplan") : word));
      const output = await strokeplan(...args, ...(args[0] === "enumerate" ? [] : ["--json"]));
      found[call] = [...fieldsOfValue(JSON.parse(output), "", new Set())].sort();
    }
    return found;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** The library's names and the routes, with the fields of what they take and give, read from their types. */
export function typedFields() {
  const { config } = ts.readConfigFile(join(root, "tsconfig.json"), ts.sys.readFile);
  const program = ts.createProgram([LIBRARY, ROUTES], ts.parseJsonConfigFileContent(config, ts.sys, root).options);
  const checker = program.getTypeChecker();
  const exportsOf = (file) => checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)));

  function fields(type, path, above = []) {
    if (type.isUnion()) return type.types.flatMap((each) => fields(each, path, above));
    const isObject = type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection);
    // A `Problem` is opaque, and the tables have a test of their own.
    if (!isObject || above.includes(type) || type.symbol?.name === "Problem" || path.endsWith("tables")) return [];
    if (checker.isArrayLikeType(type)) return fields(type.getNumberIndexType(), `${path}[]`, [...above, type]);
    return type
      .getProperties()
      .filter(
        ({ declarations }) => !declarations?.some((each) => program.isSourceFileDefaultLibrary(each.getSourceFile())),
      )
      .flatMap((field) => [
        `${path}.${field.name}`,
        ...fields(checker.getTypeOfSymbol(field), `${path}.${field.name}`, [...above, type]),
      ]);
  }
  const sorted = (list) => [...new Set(list)].sort();
  const resultOf = (signature) => fields(checker.getAwaitedType(signature.getReturnType()), "result");
  const argument = (signature, n) => fields(checker.getTypeOfSymbol(signature.parameters[n]), `argument ${n + 1}`);

  const library = {};
  for (const exported of exportsOf(LIBRARY)) {
    const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
    const [call] = checker.getTypeOfSymbol(symbol).getCallSignatures();
    library[exported.name] = sorted(
      call
        ? [...call.parameters.flatMap((_, n) => argument(call, n)), ...resultOf(call)]
        : fields(checker.getDeclaredTypeOfSymbol(symbol), ""),
    );
  }
  const routes = {};
  const all = checker.getTypeOfSymbol(exportsOf(ROUTES).find(({ name }) => name === "routes"));
  for (const route of all.getProperties()) {
    const [run] = checker.getTypeOfSymbol(checker.getTypeOfSymbol(route).getProperty("run")).getCallSignatures();
    routes[route.name] = sorted([...argument(run, 0), ...resultOf(run)]);
  }
  return { library, routes };
}

if (process.argv[1] === import.meta.filename) {
  console.log(JSON.stringify({ commands: await commands(), json: await jsonFields(), ...typedFields() }, undefined, 1));
}
