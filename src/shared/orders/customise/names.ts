/** The first name that is not taken, of those with no suffix, "-2", "-3" and so on. It is then taken. */
export function freeName(taken: Set<string>, nameFor: (suffix: string) => string): string {
  let name = nameFor("");
  for (let number = 2; taken.has(name); number++) name = nameFor(`-${number}`);
  taken.add(name);
  return name;
}
