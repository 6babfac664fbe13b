/** "1 lot", "3 lots". */
export function count(howMany: number, noun: string): string {
  return `${howMany} ${noun}${howMany === 1 ? "" : "s"}`;
}

/** A chance as a whole percentage, rounded down so that it never flatters. */
export function percent(chance: number): string {
  return `${Math.floor(100 * chance + 1e-9)}%`;
}

/** The same to a tenth of a per cent. */
export function percentInTenths(chance: number): string {
  return `${Math.floor(1000 * chance + 1e-9) / 10}%`;
}

/** "from 80% to 35%", with tenths where whole percentages would show no change. */
export function fromTo({ before, after }: { before: number; after: number }, format = percentInTenths): string {
  const parts = percent(before) === percent(after) ? 1000 : 100;
  const [first, second] = [before, after].map((chance) => format(Math.floor(parts * chance + 1e-9) / parts));
  return `from ${first} to ${second}`;
}
