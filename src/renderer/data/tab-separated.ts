/**
 * Splits what a spreadsheet puts on the clipboard. That is not CSV: a cell is in quotes only where it holds a tab, a
 * line break or doubled quotes, so `"A" bolt` and `3" pipe` are plain text.
 */
export function splitClipboard(clipboard: string): string[][] {
  const text = clipboard.replace(/\r\n?/g, "\n").replace(/\n$/, "");
  const inQuotes = /"([^"]*(?:""[^"]*)*)"(?=[\t\n]|$)/y;
  const plain = /[^\t\n]*/y;
  const rows: string[][] = [[]];
  for (let at = 0; ; at++) {
    inQuotes.lastIndex = plain.lastIndex = at;
    const quoted = inQuotes.exec(text);
    const [whole, inner] = quoted && /["\t\n]/.test(quoted[1]) ? quoted : plain.exec(text)!;
    rows[rows.length - 1].push(inner?.replaceAll('""', '"') ?? whole);
    at += whole.length;
    if (at >= text.length) return rows;
    if (text[at] === "\n") rows.push([]);
  }
}

export function joinClipboard(rows: string[][]): string {
  const cell = (text: string): string => (/^"|[\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
  return rows.map((row) => `${row.map(cell).join("\t")}\r\n`).join("");
}
