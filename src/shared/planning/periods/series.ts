/* Arithmetic on series, which have a value for each period. */

export function sum<T>(list: Iterable<T>, value: (entry: T) => number): number {
  let total = 0;
  for (const entry of list) total += value(entry);
  return total;
}

export function zeros(length: number): number[] {
  return new Array<number>(length).fill(0);
}
