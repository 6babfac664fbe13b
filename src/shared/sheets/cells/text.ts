const FORMULA_START = /^[=+\-@\t\r]/;
/** What reports print in an empty cell. */
const DASH = /^[-–—]+$/;
/** What fixed-width exports and web pages leave around a text, unseen. */
const PADDING = /^[\s\0\u200b]+|(?<![\s\0\u200b])[\s\0\u200b]+$/g;
const TOTAL_WORD = "(?:grand |sub[- ]?)?totals?|totale|sum|summe|(?:zwischen|gesamt)summe|gesamt|suma|totaal|összesen";
const TOTAL = new RegExp(`^(?:${TOTAL_WORD})(?:$|[\\s:(])|\\s(?:${TOTAL_WORD}):?$`, "i");

/** Whether a row that holds this name, and no other, would be a sum of the rows above it. */
export function isTotalLabel(text: string): boolean {
  return TOTAL.test(text.trim());
}

/** The text that a cell means: without outer spaces, and without the marks that keep Excel from changing it. */
export function readText(cell: string): string {
  if (cell.startsWith("'")) {
    const rest = cell.slice(1);
    // Other apostrophes are part of the name, as in 't Hooft.
    if (/^['\d[]/.test(rest) || FORMULA_START.test(rest) || isTotalLabel(rest) || readText(rest) !== rest) return rest;
  }
  // A Mac may write ä as a and two dots.
  const text = /^[!-~](?:[ -~]*[!-~])?$/.test(cell) ? cell : cell.replace(PADDING, "").normalize();
  if (text.startsWith('="')) return /^="([^"]*)"$/.exec(text)?.[1] ?? text;
  return DASH.test(text) ? "" : text;
}

/** Marks text that `readText` would otherwise change. */
export function keepText(text: string): string {
  return readText(text) === text ? text : `'${text}`;
}

/** Marks, as well, text that a spreadsheet would run as a formula when it opens a CSV file. */
export function keepCsvText(text: string): string {
  return FORMULA_START.test(text) ? `'${text}` : keepText(text);
}
