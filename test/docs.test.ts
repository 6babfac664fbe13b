// Runs the commands that the manual shows, each page in a folder of its own with a copy of the examples, and checks
// the figures that it quotes from them. A page quotes in two ways:
// - a `text` block after a `sh` block: each line must be in what those commands print, with … standing for any text;
// - a figure in bold, such as **2027-05-04** or **187,140**: a command on the page must print it.
import { execFile } from "node:child_process";
import { cpSync, existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { promisify } from "node:util";
import { describe, expect, onTestFinished, test } from "vitest";
import { packageRoot } from "../src/main/package-root.ts";

const OPENS_WINDOW = /^strokeplan(\s+(open|serve)\b.*|\s+("[^"]+\.strokeplan"|\S+\.strokeplan))?\s*(#.*)?$/;
const PRELUDE = `set -o pipefail; strokeplan() { "$NODE" "$LAUNCHER" "$@"; };`;

const docs = readdirSync(join(packageRoot, "docs"), { recursive: true }).map((name) => join("docs", name));
const pages = ["README.md", "CONTRIBUTING.md", "examples/README.md", ...docs].filter(
  (page) => page.endsWith(".md") && existsSync(join(packageRoot, page)),
);
const read = (page) => readFileSync(join(packageRoot, page), "utf8");

function commandsIn(markdown) {
  return [...markdown.matchAll(/^ *```sh\n(.*?)^ *```/gms)]
    .flatMap(([, block]) => block.replaceAll("\\\n", " ").split("\n"))
    .map((line) => line.trim())
    .filter((line) => /^strokeplan\b/.test(line) && !OPENS_WINDOW.test(line));
}

test("only the commands that open the window are left out", () => {
  const block = ["strokeplan", "strokeplan a.strokeplan # opens", "strokeplan serve --port 1", "npm start"];
  const kept = "strokeplan check \\\na.strokeplan";
  expect(commandsIn(["```sh", ...block, kept, "```"].join("\n"))).toEqual(["strokeplan check  a.strokeplan"]);
  expect(pages.flatMap((page) => commandsIn(read(page)))).not.toEqual([]);
});

const squeezed = (text) => text.replace(/[ \t]+/g, " ").trim();

/** The lines of a quoted output that are not in the real one. */
function misquoted(quote, output) {
  const printed = output.split("\n").map(squeezed);
  const escaped = (text) => text.trim().replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
  const isPrinted = (line) => {
    const pattern = new RegExp(`^${line.split("…").map(escaped).join(".*")}$`);
    return printed.some((each) => pattern.test(each));
  };
  return quote
    .split("\n")
    .map(squeezed)
    .filter((line) => line && !isPrinted(line));
}

/** The bold figures of a page that are not in the output. */
function misstated(markdown, output) {
  const figuresIn = (text) => text.match(/\d(?:[\d,.-]*\d)?%?/g) ?? [];
  const printed = new Set(figuresIn(output));
  return Array.from(markdown.matchAll(/\*\*(\d[\d,.-]*%?)\*\*/g), ([, figure]) => figure).filter(
    (figure) => !printed.has(figure),
  );
}

test("a wrong figure is noticed", () => {
  const output = "Cost   187,140\nDelivery on 2027-05-04, 96% sure.";
  expect(misquoted("Cost 187,140\nCost 187\nDelivery on … sure.\n…", output)).toEqual(["Cost 187"]);
  expect(misstated("**187,140** on **2027-05-04**, **96%**, not **187** or **2027-05-05**", output)).toEqual([
    "187",
    "2027-05-05",
  ]);
});

describe.skipIf(process.platform === "win32")("the commands run, in order, and print what is quoted, of", () => {
  test.each(pages.filter((page) => commandsIn(read(page)).length > 0))("%s", { timeout: 600_000 }, async (page) => {
    const cwd = mkdtempSync(join(tmpdir(), "strokeplan-"));
    onTestFinished(() => rmSync(cwd, { recursive: true }));
    cpSync(join(packageRoot, "examples"), join(cwd, "examples"), { recursive: true });
    const LAUNCHER = join(packageRoot, "bin/strokeplan.js");
    // As for a reader, today is each example's own planning date.
    const own = { NODE: process.execPath, LAUNCHER, STROKEPLAN_HOME: join(cwd, "home"), STROKEPLAN_TODAY: "" };
    const options = { cwd, env: { ...process.env, ...own }, maxBuffer: 2 ** 28 };
    const outputs = [];
    for (const [block, kind, content] of read(page).matchAll(/^ *```(\w*)\n(.*?)^ *```/gms)) {
      if (kind === "text" && outputs.length)
        expect.soft(misquoted(content, outputs.at(-1)), outputs.at(-1)).toEqual([]);
      if (kind !== "sh") continue;
      let output = "";
      for (const command of commandsIn(block)) {
        const { stdout, stderr } = await promisify(execFile)("bash", ["-c", `${PRELUDE} ${command}`], options);
        output += stdout + stderr;
      }
      outputs.push(output);
    }
    expect(misstated(read(page), outputs.join("\n"))).toEqual([]);
  });
});

test.each(pages)("every file that %s links to exists", (page) => {
  const prose = read(page).replace(/```.*?```/gs, "");
  const targets = [...prose.matchAll(/\]\((?!\w+:)([^)#\s]+)/g)].map(([, target]) => decodeURI(target));
  expect(targets.filter((target) => !existsSync(join(packageRoot, dirname(page), target)))).toEqual([]);
});
