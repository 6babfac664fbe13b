import { useEffect } from "react";
import { create } from "zustand";
import type { Sources } from "../../shared/model/configuration.ts";
import type { Restrictions } from "../../shared/model/problem.ts";
import type { Row } from "../../shared/data/schema/tables.ts";
import type { Goal } from "../../shared/scheduling/schedule.ts";
import type { Weights } from "../../shared/simulation/kpis/compare.ts";
import type { SimulationOptions } from "../../shared/simulation/simulation.ts";
import { call } from "../api/client.ts";
import { currentSnapshot, useSnapshot } from "../api/snapshot.ts";
import { notifyFailure } from "../components/notify.tsx";

/** What the planner has decided so far about one order. It is saved in the workspace. */
export interface Choices {
  restrictions: Required<Restrictions>;
  /** The weight of cost against lead time, from 0 to 1. */
  weight: number;
  /** The Alternatives screen shows the ranking without bookings and risk, in place of the quote. */
  paperView?: boolean;
  /** Strokes. Where absent, the selection follows the recommended offer, or the top of the paper's ranking. */
  selected?: string[];
  selectedReceipts?: string[];
  compared?: string[];
  comparedReceipts?: string[];
  shortlist: (Sources & { label: string })[];
  /** Of the Schedule and Simulate screens. */
  settings?: SimulationOptions & { goal?: Goal; weights?: Weights };
}

export const NO_RESTRICTIONS: Required<Restrictions> = { pins: [], bans: [], bannedSuppliers: [], bannedSites: [] };
const NO_CHOICES: Choices = { restrictions: NO_RESTRICTIONS, weight: 0.5, shortlist: [] };

interface State {
  /** The workspace that the rest belongs to. */
  path?: string;
  order?: string;
  choices: Choices;
}

const useStore = create<State>(() => ({ choices: NO_CHOICES }));

// Notes are read and written in turn, so that a read sees every change made before it.
let lastNoteCall: Promise<unknown> = Promise.resolve();

function inTurn<T>(work: () => Promise<T>): Promise<T> {
  const result = lastNoteCall.then(work);
  lastNoteCall = result.catch(() => {});
  return result;
}

const unsaved = new Map<string, unknown>();

/** Changes that come faster than they are written, as the slider's do, are written once. */
function saveNote(topic: string, key: string, value: unknown): void {
  const { path } = currentSnapshot();
  const slot = JSON.stringify([path, topic, key]);
  const waiting = unsaved.has(slot);
  unsaved.set(slot, value);
  if (waiting) return;
  inTurn(async () => {
    const latest = unsaved.get(slot);
    unsaved.delete(slot);
    if (currentSnapshot().path === path) await call("writeNote", { topic, key, value: latest });
  }).catch((error: unknown) => notifyFailure("Your choices were not saved", error));
}

function readNote(topic: string, key: string): Promise<unknown> {
  return inTurn(() => call("readNote", { topic, key })).catch((error: unknown) => {
    notifyFailure("Your saved choices could not be read", error);
  });
}

let latestOpening = 0;

/** Makes this the order that all screens show. */
export async function openOrder(order: string | undefined): Promise<void> {
  const opening = ++latestOpening;
  const { path } = currentSnapshot();
  const saved = order === undefined ? undefined : await readNote("choices", order);
  if (opening !== latestOpening) return;
  useStore.setState({ path, order, choices: { ...NO_CHOICES, ...(saved as Partial<Choices> | undefined) } });
  if (order !== undefined) saveNote("window", "order", order);
}

export function changeChoices(change: (choices: Choices) => Partial<Choices>): void {
  const { order, choices: before } = useStore.getState();
  if (order === undefined) return;
  const choices = { ...before, ...change(before) };
  useStore.setState({ choices });
  saveNote("choices", order, choices);
}

export function useChoice<Key extends keyof Choices>(key: Key): Choices[Key] {
  return useStore((state) => state.choices[key]);
}

/** The current order's row. Undefined where the workspace has no orders. */
export function useOrder(): Row<"orders"> | undefined {
  const { tables, path } = useSnapshot();
  const name = useStore((state) => (state.path === path ? state.order : undefined));
  return tables.orders.find(({ order }) => order === name);
}

/** Keeps one of the workspace's orders current: the last one used, else the first open one. False until it is known. */
export function useOrderKeptCurrent(): boolean {
  const { tables, path } = useSnapshot();
  const known = useStore((state) => state.path === path);
  const lost = useOrder() === undefined && tables.orders.length > 0;
  useEffect(() => {
    if (known && !lost) return;
    const opening = latestOpening;
    void readNote("window", "order").then((last) => {
      if (opening !== latestOpening) return;
      const { orders, commitments } = currentSnapshot().tables;
      const open = orders.find((row) => !commitments.some(({ order }) => order === row.order));
      return openOrder((orders.find(({ order }) => order === last) ?? open ?? orders[0])?.order);
    });
  }, [known, lost, path]);
  return known;
}
