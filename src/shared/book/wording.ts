/** "1 lot", "3 lots". */
export function count(howMany: number, noun: string): string {
  return `${howMany} ${noun}${howMany === 1 ? "" : "s"}`;
}

/** A chance as a whole percentage, rounded down so that it never flatters. */
export function percent(chance: number): string {
  return `${Math.floor(100 * chance + 1e-9)}%`;
}
