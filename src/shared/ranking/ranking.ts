import type { Configuration } from "../model/configuration.ts";

export interface RankOptions {
  /** The weight of cost against lead time, from 0 to 1. Default 0.5. */
  weight?: number;
  /** How many configurations to rank. Default 20. */
  top?: number;
}

export interface RankedConfiguration extends Configuration {
  score: number;
}

export interface Ranking {
  /** A decimal string: it runs to hundreds of digits. */
  count: string;
  /** False where `count` is an estimate. */
  countExact: boolean;
  maxCost: number;
  maxLeadTime: number;
  /** The front is proven. */
  frontExact: boolean;
  /** The front, the ranking and both maxima are proven. */
  exact: boolean;
  /**
   * At any lead time that the front reaches, at most this share of its cost can still be saved.
   * 0 once the front is proven, and null while no bound is known.
   */
  gap: number | null;
  ranked: RankedConfiguration[];
  /** From fastest to cheapest. */
  front: Configuration[];
}

/** The best configuration among those with one place of final assembly, or one set of plants. */
export interface Contrast extends RankedConfiguration {
  /** The place of final assembly, or the plants that assemble, sorted. */
  sites: string[];
  /** It is proven to be the best of its kind. */
  exact: boolean;
}

export interface Contrasts {
  byFinalSite: Contrast[];
  byPlants: Contrast[];
}

/** The first place of the ranking once a stroke is pinned, against the configuration that is being explained. */
export interface PinnedRanking {
  configuration: Configuration;
  costChange: number;
  leadTimeChange: number;
  /** False where the best way then takes a receipt instead, or does without the item. */
  used: boolean;
  /** The front that it comes from is proven. */
  exact: boolean;
}

/** What one other source of an item would do to a configuration. It names a stroke or a receipt. */
export interface SourceOption {
  /** The stroke to change to. */
  stroke?: string;
  /** The receipt to take, with those before it. Where it is taken now: the one to give up, with those after it. */
  receipt?: string;
  /** The configuration that results with all else held. Absent where there is none, and `obstacle` then says why. */
  configuration?: Configuration;
  costChange?: number;
  leadTimeChange?: number;
  obstacle?: string;
  /** Absent for a receipt, and where the pin leaves no way to deliver the order. */
  pinned?: PinnedRanking;
}

/** A change that shortens a configuration's lead time. */
export interface Speedup {
  configuration: Configuration;
  added: string[];
  dropped: string[];
  daysSaved: number;
  extraCost: number;
  costPerDay: number;
}

export interface SoleSource {
  sku: string;
  description?: string;
  /** Absent where the only purchase stroke names no supplier. */
  supplier?: string;
  /** The purchase lies on the configuration's longest chain. */
  critical: boolean;
}

export interface Explanation {
  /** Cheapest day first. */
  speedups: Speedup[];
  soleSources: SoleSource[];
}
