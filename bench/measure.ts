/** One line of the benchmark's table. */
export interface Figure {
  work: string;
  result: string;
  /** A plainer method on the same input, measured in the same run. */
  baseline?: string;
  target?: string;
  /** Whether the target is met. Absent where there is none. */
  met?: boolean;
}

/** A file in `bench/suites/` exports one of these as its default. */
export type Suite = () => AsyncGenerator<Figure>;

export async function timed<T>(work: () => T | Promise<T>): Promise<{ value: T; seconds: number }> {
  const started = performance.now();
  const value = await work();
  return { value, seconds: (performance.now() - started) / 1000 };
}

export function formatSeconds(seconds: number): string {
  return seconds < 1 ? `${Number((seconds * 1000).toPrecision(3))} ms` : `${Number(seconds.toPrecision(3))} s`;
}
