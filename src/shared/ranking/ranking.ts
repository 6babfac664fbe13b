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

/** What one other source of an item would do to a configuration. */
export interface SourceOption {
  stroke: string;
  /** The configuration that results. Absent where there is none, and `obstacle` then says why. */
  configuration?: Configuration;
  costChange?: number;
  leadTimeChange?: number;
  obstacle?: string;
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
