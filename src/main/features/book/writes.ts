import { acceptCosts } from "../../../shared/book/outlook/changes.ts";
import { commitOrder, type CommitRequest, withPromise } from "../../../shared/book/ledger/commit.ts";
import { noteProgress } from "../../../shared/book/progress/note-progress.ts";
import type { ProgressNote } from "../../../shared/book/progress/progress-note.ts";
import { type PlacedPurchases, releaseOrder } from "../../../shared/book/ledger/release.ts";
import type { Settled } from "../../../shared/book/progress/settle-progress.ts";
import type { Tables } from "../../../shared/data/schema/tables.ts";
import { today } from "../../clock.ts";
import type { Snapshot, Workspace } from "../../workspace/workspace.ts";

/* The changes to the book that both the window and the command line make. Each is one transaction. */

export type Written = Snapshot & Pick<Settled, "notes">;

/** The search held no lock, so the schedule is verified again on the tables as they are now. */
export function writeCommit(workspace: Workspace, decision: CommitRequest): Snapshot {
  return workspace.write(({ tables }) => commitOrder(tables, decision, today(tables)), `Commit of ${decision.order}`);
}

export function writeRelease(workspace: Workspace, order: string, purchases?: PlacedPurchases): Snapshot {
  return workspace.write(({ tables }) => releaseOrder(tables, order, purchases), `Release of ${order}`);
}

export function writeSettled(workspace: Workspace, change: (tables: Tables) => Settled, description: string): Written {
  let notes: string[] = [];
  const snapshot = workspace.write(({ tables }) => {
    const settled = change(tables);
    notes = settled.notes;
    return settled.tables;
  }, description);
  return { ...snapshot, notes };
}

export function writeProgress(workspace: Workspace, notes: ProgressNote[]): Written {
  const subjects = new Set(
    notes.map((note) =>
      "resource" in note ? note.resource : "order" in note ? note.order : "receipt" in note ? note.receipt : undefined,
    ),
  );
  const [only] = subjects;
  const description = subjects.size === 1 && only !== undefined ? `Progress of ${only}` : "Progress of the book";
  return writeSettled(workspace, (tables) => noteProgress(tables, notes, today(tables)), description);
}

export function writeCosts(workspace: Workspace, orders?: string[]): Written {
  const accept = (tables: Tables): Settled => {
    const { tables: ledger, accepted } = acceptCosts(tables, today(tables), orders);
    const notes = accepted.map(
      ({ order, rise }) =>
        `${order} now costs ${Math.abs(Math.round(100 * rise) / 100)} ${rise < 0 ? "less" : "more"}.`,
    );
    return { tables: { ...tables, ...ledger }, notes: notes.length ? notes : ["No cost has changed."] };
  };
  return writeSettled(workspace, accept, "Acceptance of new costs");
}

export function writePromise(workspace: Workspace, order: string, date: string | undefined): Written {
  const notes = [
    date ? `${order} is now promised for ${date}.` : `${order} has no promised date: its due date counts.`,
  ];
  const change = (tables: Tables): Settled => ({
    tables: { ...tables, commitments: withPromise(tables, order, date) },
    notes,
  });
  return writeSettled(workspace, change, `New promise for ${order}`);
}

/** With no date, today is the real day again. */
export function writePlanningDate(workspace: Workspace, planningDate: string | undefined): Written {
  const change = (tables: Tables): Settled => {
    const row = { ...tables.settings[0], planningDate };
    const settings = Object.values(row).some((cell) => cell !== undefined) ? [row] : [];
    const notes = [
      planningDate ? `The planning date is ${planningDate}.` : "There is no planning date: today is the real day.",
    ];
    return { tables: { ...tables, settings }, notes };
  };
  return writeSettled(workspace, change, "Change of the planning date");
}
