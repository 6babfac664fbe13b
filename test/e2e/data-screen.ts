import { storedTables } from "../main/workspace/folder.ts";

/** The Data screen of a running app, as a planner works it. */
export function dataScreen(app) {
  const screen = {
    button: (name) => app.page.getByRole("button", { name, exact: typeof name === "string" }),
    cell: (row, col) => app.page.locator(`[data-row="${row}"] [data-col="${col}"]`),
    active: () => app.page.locator("#grid-active-cell").textContent(),
    dialog: () => app.page.getByRole("dialog"),
    sees: (text) => app.page.getByText(text).first().waitFor(),

    async show(table) {
      await app.page.getByRole("navigation", { name: "Screens" }).getByRole("button", { name: "Data" }).click();
      await app.page
        .getByRole("navigation", { name: "Tables" })
        .getByRole("button", { name: new RegExp(`^${table}`) })
        .click();
      await app.page.getByRole("grid", { name: table }).waitFor();
    },

    /** Presses the keys that stand in square brackets, and types the rest. */
    async type(...strokes) {
      for (const stroke of strokes) {
        const [, key] = /^\[(.+)\]$/.exec(stroke) ?? [];
        await (key ? app.page.keyboard.press(key) : app.page.keyboard.type(stroke));
      }
    },

    /** The system's clipboard belongs to whoever runs the tests, so these send the events alone. */
    clipboard: (type, text = "") =>
      app.page.evaluate(
        ([type, text]) => {
          const clipboardData = new DataTransfer();
          clipboardData.setData("text/plain", text);
          document.activeElement.dispatchEvent(
            new ClipboardEvent(type, { clipboardData, bubbles: true, cancelable: true }),
          );
          return clipboardData.getData("text/plain");
        },
        [type, text],
      ),

    /** What the file holds once the screen says that all is saved. */
    async saved(path = app.workspace) {
      await screen.sees("All changes are saved");
      return storedTables(path);
    },
  };
  return screen;
}
