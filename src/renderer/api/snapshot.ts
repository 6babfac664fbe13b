import { create } from "zustand";
import type { Failure } from "../../main/hosts/http/protocol.ts";
import type { RouteResult } from "../../main/hosts/http/routes.ts";
import { clockDate } from "../components/format.ts";
import { call, failureOf } from "./client.ts";

/** `clockDate` is the real day. What was worked out yesterday is out of date, though no table has changed. */
type Snapshot = RouteResult<"snapshot"> & { clockDate: string };

const POLL_MS = 1500;

/** The open workspace, and why it cannot be reached where that is so. */
export const useConnection = create<{ snapshot?: Snapshot; failure?: Failure }>(() => ({}));

/** The tables and their revision. The shell shows no screen before they have come. */
export function useSnapshot(): Snapshot {
  return useConnection((state) => state.snapshot!);
}

export function currentSnapshot(): Snapshot {
  return useConnection.getState().snapshot!;
}

async function fetchIfChanged(): Promise<void> {
  try {
    const { snapshot } = useConnection.getState();
    const latest = snapshot && (await call("revision", {}));
    const isNewDay = snapshot?.clockDate !== clockDate();
    if (isNewDay || latest?.revision !== snapshot.revision || latest.path !== snapshot.path) {
      useConnection.setState({ snapshot: { ...(await call("snapshot", {})), clockDate: clockDate() } });
    }
    useConnection.setState({ failure: undefined });
  } catch (error) {
    useConnection.setState({ failure: failureOf(error) });
  }
}

let lastRefresh = Promise.resolve();

/** Await this after a write, or after opening another workspace. Refreshes queue, so an old answer never wins. */
export function refreshSnapshot(): Promise<void> {
  return (lastRefresh = lastRefresh.then(fetchIfChanged));
}

/** For a write that patches the snapshot itself: a refresh in the middle of it would fetch all the tables again. */
export function betweenRefreshes<T>(work: () => Promise<T>): Promise<T> {
  const result = lastRefresh.then(work);
  lastRefresh = Promise.allSettled([result]).then(() => {});
  return result;
}

/** Follows changes that other windows and the command line make. */
export function watchWorkspace(): void {
  void refreshSnapshot().then(() => setTimeout(watchWorkspace, POLL_MS));
}
