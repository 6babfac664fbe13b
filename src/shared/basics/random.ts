import { uniformFloat64 } from "pure-rand/distribution/uniformFloat64";
import { mersenne } from "pure-rand/generator/mersenne";

export interface Random {
  /** From 0 up to 1. */
  share(): number;
  below(count: number): number;
  pick<T>(list: readonly T[]): T;
}

/** Always the same draws, so that a search that runs to its end repeats exactly. */
export function seededRandom(seed = 1): Random {
  const generator = mersenne(seed);
  const share = (): number => uniformFloat64(generator);
  const below = (count: number): number => Math.floor(share() * count);
  return { share, below, pick: (list) => list[below(list.length)] };
}
