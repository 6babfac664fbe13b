import { useEffect, useEffectEvent } from "react";
import { create } from "zustand";
import type { Failure } from "../../main/hosts/http/protocol.ts";
import type { RouteInput, RouteName, RouteProgress, RouteResult } from "../../main/hosts/http/routes.ts";
import { call, failureOf } from "./client.ts";
import { currentSnapshot, useSnapshot } from "./snapshot.ts";

/** What every search tells about itself, whatever it looks for. */
export interface SearchStatus {
  running: boolean;
  /** The planner pressed Stop. */
  stopped: boolean;
  /** The data has changed since the search began. */
  stale: boolean;
  failure?: Failure;
  /** On the clock of `performance.now()`. */
  startedAt?: number;
  /** How long it took, once it has ended. */
  seconds?: number;
  start(): void;
  stop(): void;
}

export interface SearchState<Name extends RouteName> extends SearchStatus {
  result?: RouteResult<Name>;
  progress?: RouteProgress<Name>;
  /** The result, or else the latest progress. */
  best?: RouteResult<Name> | RouteProgress<Name>;
  /** What the search was started with. */
  input?: RouteInput<Name>;
  /** `changes` override the input for this run, such as a longer time limit. */
  start(changes?: Partial<RouteInput<Name>>): void;
}

interface Run {
  name: RouteName;
  input: unknown;
  /** Of the data and the day on which it began. */
  stamp: string;
  controller: AbortController;
  startedAt: number;
  seconds?: number;
  stopped?: boolean;
  progress?: unknown;
  result?: unknown;
  failure?: Failure;
}

const RUNS_KEPT = 40;

const stampOf = ({ revision, clockDate }: ReturnType<typeof currentSnapshot>): string => `${revision} ${clockDate}`;

// Outside React, so that a search goes on, and its result stays, while another screen is shown.
const useRuns = create<{ runs: ReadonlyMap<string, Run> }>(() => ({ runs: new Map() }));

function update(key: string, controller: AbortController, change: Partial<Run>): void {
  const { runs } = useRuns.getState();
  const run = runs.get(key);
  if (run?.controller === controller) useRuns.setState({ runs: new Map(runs).set(key, { ...run, ...change }) });
}

function startRun<Name extends RouteName>(key: string, name: Name, input: RouteInput<Name>): void {
  const runs = new Map(useRuns.getState().runs);
  for (const [otherKey, other] of runs) {
    // One search of a kind at a time: the one that the planner has moved on from would only hold a core.
    const running = other.seconds === undefined;
    if (running ? other.name === name : otherKey === key || runs.size > RUNS_KEPT) {
      if (running) other.controller.abort();
      runs.delete(otherKey);
    }
  }
  const controller = new AbortController();
  const startedAt = performance.now();
  runs.set(key, { name, input, stamp: stampOf(currentSnapshot()), controller, startedAt });
  useRuns.setState({ runs });
  const end = (outcome: Partial<Run>): void =>
    update(key, controller, { ...outcome, seconds: (performance.now() - startedAt) / 1000 });
  const onProgress = (progress: unknown): void => update(key, controller, { progress });
  call(name, input, { signal: controller.signal, onProgress }).then(
    (result) => end({ result }),
    (error: unknown) => end({ failure: failureOf(error) }),
  );
}

interface SearchOptions {
  /** `once` starts it where this input has no result yet. `always` also starts it again when the data changes. */
  auto?: "once" | "always" | false;
  /** What tells one search from another. Default: the whole input. */
  identity?: unknown;
}

/** A long search by a route. With no input there is no search. */
export function useSearch<Name extends RouteName>(
  name: Name,
  input: RouteInput<Name> | undefined,
  { auto = false, identity = input }: SearchOptions = {},
): SearchState<Name> {
  const snapshot = useSnapshot();
  const stamp = stampOf(snapshot);
  const key = input === undefined ? undefined : JSON.stringify([snapshot.path, name, identity]);
  const run = useRuns(({ runs }) => (key ? runs.get(key) : undefined));

  const startIfDue = useEffectEvent(() => {
    if (!key || !auto) return;
    const latest = useRuns.getState().runs.get(key);
    if (!latest || (auto === "always" && latest.stamp !== stamp)) startRun(key, name, input!);
  });
  useEffect(() => startIfDue(), [key, auto, stamp]);

  return {
    running: run ? run.seconds === undefined : Boolean(key && auto),
    stopped: run?.stopped ?? false,
    stale: run !== undefined && run.stamp !== stamp,
    failure: run?.failure,
    startedAt: run?.startedAt,
    seconds: run?.seconds,
    input: run?.input as RouteInput<Name> | undefined,
    result: run?.result as RouteResult<Name> | undefined,
    progress: run?.progress as RouteProgress<Name> | undefined,
    best: (run?.result ?? run?.progress) as RouteResult<Name> | undefined,
    start: (changes) => {
      if (key) startRun(key, name, changes ? Object.assign({}, input, changes) : input!);
    },
    stop: () => {
      if (!key || !run || run.seconds !== undefined) return;
      run.controller.abort();
      update(key, run.controller, { stopped: true });
    },
  };
}
