import { type Budget, secondsLeft } from "../../../basics/search.ts";

/** A temperature that falls geometrically from `first` to `last` over the time that is left, and is then 0. */
export function cooling(budget: Budget, first: number, last: number): () => number {
  const seconds = secondsLeft(budget);
  return () => {
    const left = secondsLeft(budget);
    return left && first ? last * (first / last) ** (left / seconds) : 0;
  };
}
