import { dataError, type Fault } from "../../../shared/basics/faults.ts";
import { quoted } from "../../../shared/data/validate/cell.ts";

const MARKS: [number[], string][] = [
  [[0xef, 0xbb, 0xbf], "utf-8"],
  [[0xff, 0xfe, 0, 0], "utf-32le"],
  [[0, 0, 0xfe, 0xff], "utf-32be"],
  [[0xff, 0xfe], "utf-16le"],
  [[0xfe, 0xff], "utf-16be"],
];

/** What Excel saves as CSV on Windows, on a Mac and as "MS-DOS", the likeliest first. */
const CODE_PAGES = ["windows-1252", "windows-1250", "windows-1251", "macintosh", "cp850"];

/** What text does not hold unless its code page is wrong. */
const ODDITIES =
  /[\uFFFD\x80-\x9f¤¦¨¯¸ðþýÐÞÝƒˆ˜†‡‰\u2500-\u25ff]|[^\p{L}\p{ASCII}\s’´–—°·€£×„“”‚‘«»¿¡§®](?=\p{L})|(?<=\p{L})[„‚¡¢¥¹¾¼½±¿]|(?<=\p{L})[“”£](?=\p{L})|(?<=\p{Ll})[^\P{Lu}A-Z]|[À-ÿ]{4}|[a-z]\p{sc=Cyrl}|\p{sc=Cyrl}[a-z]/gu;

function markedEncoding(bytes: Uint8Array): string | undefined {
  const marked = MARKS.find(([mark]) => mark.every((byte, at) => bytes[at] === byte))?.[1];
  if (marked) return marked;
  // Without a mark, UTF-16 still shows: every other byte of a header is 0.
  const start = bytes.subarray(0, 200);
  const zeros = (parity: number): number => start.filter((byte, at) => byte === 0 && at % 2 === parity).length;
  if (zeros(1) > start.length / 4 && zeros(0) < zeros(1) / 4) return "utf-16le";
  return zeros(0) > start.length / 4 && zeros(1) < zeros(0) / 4 ? "utf-16be" : undefined;
}

function asUtf8(bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** As where a line from another file was pasted in. Any code page would garble the rest. */
function isMostlyUtf8(bytes: Buffer): boolean {
  const accents = bytes.toString("utf8", 0, 2 ** 22).match(/[\xa0-\u017f€\uFFFD]/g) ?? [];
  const broken = accents.filter((accent) => accent === "\uFFFD").length;
  return accents.length > broken && broken * 2 <= accents.length;
}

async function guessCodePage(bytes: Buffer): Promise<string> {
  const [{ default: iconv }, { default: chardet }] = await Promise.all([import("iconv-lite"), import("chardet")]);
  const lines = bytes.toString("latin1").match(/^.*[\x80-\xff].*$/gm) ?? [];
  const sample = Buffer.from(lines.slice(0, 2000).join("\n"), "latin1").subarray(0, 100_000);
  // Statistics misjudge a few accented names, so they only add a candidate for other scripts.
  const candidates = [...CODE_PAGES, chardet.detect(sample) ?? ""].filter(
    (name) => !name.startsWith("UTF") && iconv.encodingExists(name),
  );
  const oddness = candidates.map((name) => iconv.decode(sample, name).match(ODDITIES)?.length ?? 0);
  return candidates[oddness.indexOf(Math.min(...oddness))];
}

/** The text of a file. A code page is a guess, and says so in `warnings`. */
export async function decodeText(
  file: string,
  bytes: Buffer,
  given: string | undefined,
  warnings: Fault[],
): Promise<string> {
  const marked = markedEncoding(bytes);
  // Other text is almost never valid UTF-8 by chance, so a folder may mix it with the given encoding.
  let text = (marked ?? "utf-8") === "utf-8" ? asUtf8(bytes) : undefined;
  if (text === undefined) {
    const { default: iconv } = await import("iconv-lite");
    const encoding: string = marked ?? given ?? (isMostlyUtf8(bytes) ? "utf-8" : await guessCodePage(bytes));
    if (!iconv.encodingExists(encoding)) {
      throw dataError(`There is no encoding ${quoted(encoding)}.`, "Name one such as windows-1252 or windows-1250.");
    }
    text = iconv.decode(bytes, encoding);
    const broken = text.indexOf("\uFFFD");
    if (broken >= 0 && !text.includes("\0")) {
      const message = `Line ${text.slice(0, broken).split("\n").length} of ${file} is not ${encoding} text.`;
      throw dataError(message, "Save the file as CSV UTF-8, or name its encoding with --encoding.");
    }
    if (!marked && !given) {
      const word = /[\p{L}]{0,20}[^\p{ASCII}][\p{L}]{0,20}/u.exec(text)?.[0];
      const message = `It is not UTF-8, and is read as ${encoding}, which gives ${quoted(word)}.`;
      warnings.push({ severity: "warning", sheet: file, message, fix: "If that is garbled, use --encoding." });
    }
  }
  // DOS programs end a file with Ctrl-Z.
  const clean = text.replace(/^\uFEFF+/, "");
  return clean.endsWith("\x1a") ? clean.slice(0, -1) : clean;
}
