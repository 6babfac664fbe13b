import { existsSync, mkdtempSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, beforeEach, describe, expect, test } from "vitest";
import { openWorkspace } from "../../src/main/workspace/workspace.ts";
import { FORMAT } from "../../src/shared/data/schema/tables.ts";
import { storedTables } from "../main/workspace/folder.ts";
import { workshop } from "../shared/data/workshop.ts";
import { dataScreen } from "./data-screen.ts";
import { axeViolations, launch, noBrowser } from "./harness.ts";

const [STROKE, SKU, SITE, SUPPLIER, COST, LEAD_TIME] = [0, 1, 2, 4, 6, 8];
const ODD_NAME = `<img src=x> "a", b@c`;

describe.skipIf(noBrowser())("the Data screen, for a planner in Germany", () => {
  let app, screen;
  const costs = ({ strokes }) => strokes.map(({ cost }) => cost);

  function writeElsewhere(change) {
    const workspace = openWorkspace(app.workspace);
    workspace.write(change);
    workspace.close();
  }

  beforeAll(async () => {
    const folder = mkdtempSync(join(tmpdir(), "strokeplan-"));
    writeFileSync(join(folder, "data.json"), JSON.stringify({ format: FORMAT, ...workshop() }));
    app = await launch({ data: join(folder, "data.json"), locale: "de-DE" }).finally(() =>
      rmSync(folder, { recursive: true }),
    );
    screen = dataScreen(app);
  });
  afterAll(() => app?.close());

  beforeEach(async () => {
    writeElsewhere(() => workshop());
    await app.page.reload();
    await screen.show("Strokes");
  });

  test("typing, Tab, Enter and Escape work as in Excel, and undo and redo go step by step", async () => {
    await screen.cell(0, COST).click();
    await screen.type(
      "1.200,5",
      "[Tab]",
      "[Tab]",
      "2 weeks",
      "[Enter]",
      "11",
      "[ArrowDown]",
      "999",
      "[Escape]",
      "[F2]",
      "1",
      "[Enter]",
    );
    const edited = await screen.saved();
    expect([costs(edited), edited.strokes[0].leadTime]).toEqual([[1200.5, 11, 301, 20, 5], 14]);
    expect(await screen.cell(0, COST).textContent()).toBe("1.200,5");
    await screen.type(...Array(4).fill("[Control+z]"));
    expect(await screen.saved()).toEqual(workshop());
    await screen.type(...Array(4).fill("[Control+y]"));
    expect(await screen.saved()).toEqual(edited);
    await screen.cell(0, COST).click();
    await screen.type("[Shift+ArrowDown]", "[Control+d]", "[Control+ArrowDown]", "[Delete]");
    expect(costs(await screen.saved())).toEqual([1200.5, 1200.5, 301, 20, undefined]);
  });

  test("a fault shows as one types, and its row waits, through a restart, until it is mended", async () => {
    await screen.cell(1, COST).click();
    await screen.type("-4");
    await screen.sees("which is negative");
    await screen.type("[Enter]");
    await screen.sees("1 row is not saved");
    expect(await axeViolations(app.page)).toEqual([]);
    expect(storedTables(app.workspace)).toEqual(workshop());
    await app.restart();
    await screen.button("1 row not saved").click();
    await expect.poll(screen.active).toBe("-4");
    await screen.type("4", "[Enter]");
    expect(costs(await screen.saved())).toEqual([100, 4, 30, 20, 5]);
  });

  test("a new row is stored once it is whole, with odd names as typed", async () => {
    await screen.cell(5, STROKE).click();
    await screen.type(ODD_NAME, "[Alt+Enter]", "two", "[Tab]", "0017", "[Tab]");
    await screen.sees("1 row is not saved");
    await screen.type("B", "[Enter]");
    expect((await screen.saved()).strokes[5]).toEqual({ stroke: `${ODD_NAME}\ntwo`, sku: "0017", site: "B" });
    expect(await screen.cell(5, STROKE).textContent()).toBe(`${ODD_NAME} ↵ two`);
  });

  test("what is being typed is kept on leaving the screen", async () => {
    await screen.cell(0, COST).click();
    await screen.type("77");
    await app.page.evaluate(() => dispatchEvent(new CustomEvent("strokeplan:command", { detail: "screen:orders" })));
    await expect.poll(() => costs(storedTables(app.workspace))[0], { timeout: 30_000 }).toBe(77);
  });

  test("a paste goes in from the selection, or under headers by name, and a copy is never a formula", async () => {
    await screen.cell(3, COST).click();
    await screen.clipboard("paste", "1.500\t\t3 weeks\r\n2,5 €\t7\t\r\n");
    expect((await screen.saved()).strokes.slice(3)).toMatchObject([
      { cost: 1500, leadTime: 21 },
      { cost: 2.5, fixedCost: 7 },
    ]);
    await screen.clipboard(
      "paste",
      "Cost\tstroke\tSKU\tSite\n1,200\tbuy frame\tFRAME\tA\n3.25\t=new\tX\tA\nmuch\tbad\tY\tA\n",
    );
    await screen.sees("Numbers were read with a decimal point");
    await screen.button("Discard").click();
    expect(costs(await screen.saved())).toEqual([100, 1200, 30, 1500, 2.5, 3.25]);
    await screen.cell(5, STROKE).click();
    await screen.cell(5, COST).click({ modifiers: ["Shift"] });
    expect(await screen.clipboard("copy")).toBe("'=new\tX\tA\t\t\t\t3,25\r\n");
  });

  test("an edit under a search and a sort goes to the row in view, which stays under the cursor", async () => {
    await app.page.getByRole("columnheader", { name: "Cost", exact: true }).click();
    await app.page.getByLabel("Search Strokes").fill("motor");
    await screen.sees("3 found in 5 rows");
    await screen.cell(0, COST).click();
    await screen.type("50", "[Enter]", "60", "[Enter]");
    expect(costs(await screen.saved())).toEqual([100, 10, 30, 60, 50]);
    expect(await screen.cell(0, STROKE).textContent()).toBe("move motor");

    const added = { stroke: "borrow motor", sku: "MOTOR", site: "A", cost: 1 };
    writeElsewhere(({ tables }) => ({ strokes: [added, ...tables.strokes] }));
    await screen.sees("4 found in 6 rows");
    await screen.type("70", "[Enter]");
    expect(costs(await screen.saved())).toEqual([1, 100, 10, 70, 60, 50]);
  });

  test("renaming a stroke, a SKU or a site carries through", async () => {
    await screen.cell(0, STROKE).click();
    await screen.type("make", "[Enter]");
    await screen.cell(2, SKU).click();
    await screen.type("DRIVE", "[Enter]");
    await screen.button("Rename it everywhere…").click();
    await screen.button("Rename").click();
    await screen.cell(3, SITE).click({ button: "right" });
    await app.page.getByRole("menuitem", { name: "Rename this site everywhere…" }).click();
    await app.page.getByLabel("New name").fill(ODD_NAME);
    expect(await axeViolations(app.page)).toEqual([]);
    await screen.type("[Enter]");
    const expected = JSON.stringify(workshop())
      .replaceAll('"build"', '"make"')
      .replaceAll("MOTOR", "DRIVE")
      .replaceAll('"B"', JSON.stringify(ODD_NAME));
    expect(await screen.saved()).toEqual(JSON.parse(expected));
    await screen.type(...Array(4).fill("[Control+z]"));
    expect(await screen.saved()).toEqual(workshop());
  });

  test("deleting a stroke says what depends on it, and undo brings all of it back", async () => {
    await screen.cell(0, SUPPLIER).click();
    await screen.type("[Shift+Space]", "[Delete]");
    expect(await screen.dialog().textContent()).toMatch(
      /2 rows of Inputs: FRAME; MOTOR.*1 row of Uses.*M@A is needed by order "O1"/,
    );
    expect(await axeViolations(app.page)).toEqual([]);
    await screen.button("Delete 4 rows").click();
    expect(await screen.saved()).toMatchObject({ inputs: [{ stroke: "move motor" }], uses: [] });
    await screen.button(/^\d+ (fault|warning)/).click();
    await screen.sees(/Nothing makes M@A|cannot be made/);
    await screen.button("Undo").click();
    expect(await screen.saved()).toEqual(workshop());
  });

  test("the form adds an alternative with its inputs and resources, as one step", async () => {
    await screen.button("Add another source").click();
    const field = (name) => screen.dialog().getByLabel(name, { exact: true }).first();
    await field("Cost").fill("80,5");
    await field("Quantity of input 2").fill("0");
    await screen.button("Add stroke").click();
    await screen.sees("1 field to mend");
    expect(await axeViolations(app.page)).toEqual([]);
    await field("Quantity of input 2").fill("1");
    await field("Amount of resource 1").fill("0,5");
    await screen.button("Add stroke").click();
    await screen.sees('Added the stroke "build (2)"');
    const { strokes, inputs, uses } = await screen.saved();
    expect([strokes[5], ...inputs.slice(3), uses[1]]).toEqual([
      { stroke: "build (2)", sku: "M", site: "A", cost: 80.5 },
      { stroke: "build (2)", sku: "FRAME" },
      { stroke: "build (2)", sku: "MOTOR", quantity: 1 },
      { stroke: "build (2)", resource: "bay", amount: 0.5 },
    ]);
    await screen.type("[Control+z]");
    expect(await screen.saved()).toEqual(workshop());
  });

  test("a new lane takes as many as it brings, or as many as the lane that it copies", async () => {
    writeElsewhere(({ tables }) => ({ inputs: tables.inputs.with(2, { ...tables.inputs[2], quantity: 1.1 }) }));
    await app.page.reload();
    await screen.show("Strokes");
    await screen.cell(4, STROKE).click();
    await screen.button("Add another source").click();
    await screen.button("Add stroke").click();
    await screen.cell(1, STROKE).click();
    await screen.button("Add another source").click();
    await screen.dialog().getByText("Move it from another site").click();
    await screen.dialog().getByLabel("From site").first().fill("Brno");
    await screen.dialog().getByLabel("Quantity", { exact: true }).fill("4");
    await screen.button("Add stroke").click();
    expect((await screen.saved()).inputs.slice(3)).toEqual([
      { stroke: "move motor (2)", sku: "MOTOR", site: "B", quantity: 1.1 },
      { stroke: "buy frame (2)", sku: "FRAME", site: "Brno", quantity: 4 },
    ]);
  });

  test("another program's change shows, and one to the cell being typed in is not overwritten unasked", async () => {
    await screen.cell(1, COST).click();
    await screen.type("12");
    writeElsewhere(({ tables }) => ({
      strokes: tables.strokes.with(1, { ...tables.strokes[1], cost: 13, leadTime: 8 }),
    }));
    await expect.poll(() => screen.cell(1, LEAD_TIME).textContent(), { timeout: 30_000 }).toBe("8");
    await screen.type("[Enter]");
    await screen.button("Show").click();
    await screen.sees("changed to 13 meanwhile");
    expect(costs(storedTables(app.workspace))[1]).toBe(13);
    await screen.button("Save again").click();
    expect((await screen.saved()).strokes[1]).toMatchObject({ cost: 12, leadTime: 8 });
  });

  test.skipIf(process.platform === "win32")(
    "what could not be saved stays on the screen, to be saved again",
    async () => {
      await screen.cell(0, COST).click();
      renameSync(app.workspace, `${app.workspace}.away`);
      await screen.type("1", "[Enter]", "2", "[Enter]");
      await screen.sees("2 rows are not saved");
      renameSync(`${app.workspace}.away`, app.workspace);
      await screen.button("Save again").click();
      expect(costs(await screen.saved())).toEqual([1, 2, 30, 20, 5]);
    },
  );

  test("in a browser: save a copy, a new workspace, back by the recent list, and an example", async ({ skip }) => {
    skip(!app.page.url().startsWith("http"), "the desktop shows native dialogs");
    const choose = async (item) => {
      await screen.button(/^Workspace:/).click();
      await app.page.getByRole("menuitem", { name: item }).click();
    };
    await choose("Save a copy…");
    expect(await axeViolations(app.page)).toEqual([]);
    const [download] = await Promise.all([
      app.page.waitForEvent("download"),
      screen.button("Download instead").click(),
    ]);
    await download.saveAs(join(app.folder, "mailed.strokeplan"));
    await choose("New…");
    await app.page.getByLabel("Name or full path").fill("Second plant");
    await screen.type("[Enter]");
    await screen.sees("Start with a product");
    expect(existsSync(join(app.folder, "home", "Second plant.strokeplan"))).toBe(true);
    await choose("Open…");
    await app.page.getByLabel("Workspace file").setInputFiles(join(app.folder, "mailed.strokeplan"));
    await screen.button("Workspace: mailed").waitFor();
    expect(storedTables(join(app.folder, "home", "mailed.strokeplan"))).toEqual(workshop());
    await choose("Milling machine");
    await screen.sees("SO-1041");
    await choose(/^test/);
    await screen.button("Workspace: test").waitFor();
  });
});
