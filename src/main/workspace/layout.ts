/** "Strk", in the SQLite header: it tells a workspace from other databases. */
export const APPLICATION_ID = 0x5374726b;

/** Names come from the schema, never from users. Some, such as `order`, are SQL keywords. */
export function sqlNames(names: readonly string[]): string {
  return names.map((name) => `"${name}"`).join(", ");
}
