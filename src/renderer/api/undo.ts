import { create } from "zustand";
import { call } from "./client.ts";
import { currentSnapshot, refreshSnapshot, useSnapshot } from "./snapshot.ts";

interface Step {
  /** The revision that the write made. */
  revision: number;
  message: string;
}

/** This window's latest writes. They can be taken back, one by one, until something else changes the workspace. */
interface Trail {
  path?: string;
  /** Where the last write or undo left the workspace. */
  revision: number;
  steps: Step[];
  message?: string;
}

const useTrail = create<Trail>(() => ({ revision: 0, steps: [] }));

interface Written {
  revision: number;
  /** Of the first write, where several are taken back as one. */
  firstRevision?: number;
  notes?: string[];
}

/** Runs a write, and offers to undo it. Without a `message`, the write's own notes say what it did. */
export async function undoable<Result extends Written>(
  write: () => Promise<Result>,
  message?: string,
): Promise<Result> {
  const { path, revision: before } = currentSnapshot();
  const result = await write();
  const { revision, firstRevision = revision, notes = [] } = result;
  const trail = useTrail.getState();
  const step = { revision: firstRevision, message: message ?? notes.join(" ") };
  const changedNothing = revision === before || (trail.path === path && revision === trail.revision);
  const follows = trail.path === path && trail.revision === firstRevision - 1;
  const steps = changedNothing ? [] : [...(follows ? trail.steps : []), step];
  useTrail.setState({ path, revision, steps, message: step.message });
  await refreshSnapshot();
  return result;
}

async function undo(): Promise<void> {
  const { path, revision, steps } = useTrail.getState();
  const step = steps.at(-1)!;
  const { number } = await call("restore", { path, before: step.revision, revision });
  useTrail.setState({ revision: number, steps: steps.slice(0, -1), message: `Taken back: ${step.message}` });
  await refreshSnapshot();
}

interface LastWrite {
  message: string;
  /** What `undo` would take back. Absent where there is nothing left. */
  next?: string;
  undo: () => Promise<void>;
  dismiss: () => void;
}

/** Undefined once the workspace has moved on in another way. */
export function useLastWrite(): LastWrite | undefined {
  const snapshot = useSnapshot();
  const { path, revision, steps, message } = useTrail();
  if (message === undefined || path !== snapshot.path || revision < snapshot.revision) return undefined;
  return { message, next: steps.at(-1)?.message, undo, dismiss: () => useTrail.setState({ message: undefined }) };
}
