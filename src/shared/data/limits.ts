/** Sizes past which input is refused. Each is well above real use. */
export const limits = {
  fileBytes: 200 * 2 ** 20,
  unpackedBytes: 500 * 2 ** 20,
  rowsPerTable: 1_000_000,
  cellCharacters: 10_000,
  /** The largest number in any cell. Sums of cents stay exact well past it. */
  number: 1e12,
  billDepth: 20_000,
  /** The longest lead time of a lot, and the longest span of a schedule. */
  horizonDays: 36_500,
  periods: 2_000,
  replications: 1_000_000,
  top: 1_000,
  /** Past either of these, the oldest changes leave a workspace's history. */
  historyEntries: 2_000,
  historyBytes: 50 * 2 ** 20,
} as const;
