import type { Command } from "commander";
import { tableOf } from "../../../shared/data/schema/tables.ts";
import { jsonOption, numberIn } from "../../cli/options.ts";
import { print, printJson, printTable } from "../../cli/output.ts";
import type { HistoryEntry } from "../../workspace/history.ts";
import type { Workspace } from "../../workspace/workspace.ts";

const ENTRIES_SHOWN = 20;

async function onWorkspace(path: string, readOnly: boolean, work: (workspace: Workspace) => void): Promise<void> {
  const { openWorkspace } = await import("../../workspace/workspace.ts");
  const workspace = openWorkspace(path, { readOnly });
  try {
    work(workspace);
  } finally {
    workspace.close();
  }
}

function printEntries(entries: HistoryEntry[]): void {
  printTable(
    ["No.", "When", "Change", "Rows written and removed"],
    entries.map(({ number, time, description, tables, takenBack }) => [
      String(number),
      // Sweden's format is the ISO one, in local time.
      new Date(time).toLocaleString("sv-SE").slice(0, 16),
      takenBack ? `${description} (taken back)` : description,
      tables.map(({ table, written, removed }) => `${tableOf(table).label} +${written} -${removed}`).join(", "),
    ]),
  );
}

export function addHistoryCommands(program: Command): void {
  program
    .command("history")
    .argument("<WORKSPACE>")
    .description("list what changed in a workspace and when, the latest first")
    .option("--limit <N>", "the number of changes to list", numberIn(1, 1e9, true), ENTRIES_SHOWN)
    .addOption(jsonOption())
    .action((path: string, { limit, json }: { limit: number; json?: boolean }) =>
      onWorkspace(path, true, (workspace) => {
        const all = workspace.history();
        const changes = all.slice(0, limit);
        if (json) return printJson({ changes, count: all.length });
        if (!all.length) return print("No change has been noted yet.");
        printEntries(changes);
        if (all.length > limit) print(`There are ${all.length - limit} earlier ones: raise --limit to see them.`);
      }),
    );

  program
    .command("restore")
    .argument("<WORKSPACE>")
    .description("take back the last change to a workspace, or all from one on")
    .option("--before <N>", "go back to before this change of the history", numberIn(1, 1e12, true))
    .addOption(jsonOption())
    .action((path: string, { before, json }: { before?: number; json?: boolean }) =>
      onWorkspace(path, false, (workspace) => {
        const { restored, takenBack, number } = workspace.restore({ before });
        if (json) return printJson({ restored, takenBack, number });
        print(`The workspace is as it was before change ${restored.number}. Taken back:`);
        printEntries(takenBack);
        print(`To undo this: strokeplan restore ${path} --before ${number}`);
      }),
    );
}
