import { decode, Parser } from "saxen";

export interface XmlVisitor {
  /** Names come without their namespace prefix. Attribute values are still encoded. */
  open?(name: string, attributes: () => Record<string, string | undefined>): void;
  close?(name: string): void;
  text?(text: string): void;
  /** Offered each `<row>` up to its closing tag. Where it takes one, the parser never sees it. */
  takeRow?(xml: string): boolean;
}

const CHUNK = 2 ** 20;
const ROW_END = "</row>";

function localName(name: string): string {
  return name.slice(name.indexOf(":") + 1);
}

export function decodeXml(text: string): string {
  if (!text.includes("&")) return text;
  // saxen cuts a character past U+FFFF to 16 bits.
  return decode(
    text.replace(/&#(x[\da-f]{5}|\d{5,6});/gi, (_, code: string) => String.fromCodePoint(Number(`0${code}`))),
  );
}

/** Streams XML past a visitor, a piece at a time. It expands no entity of the document's own. */
export function visitXml(xml: Buffer, visitor: XmlVisitor, broken: (why: string) => Error): void {
  const parser = new Parser()
    .on("openTag", (name, attributes) => visitor.open?.(localName(name), attributes))
    .on("closeTag", (name) => visitor.close?.(localName(name)))
    .on("text", (text) => visitor.text?.(decodeXml(text)))
    .on("cdata", (text) => visitor.text?.(text))
    .on("error", (error) => {
      throw broken(error.message);
    });
  const decoder = new TextDecoder(xml[0] === 0xff ? "utf-16le" : "utf-8");
  // In a comment or CDATA, what looks like a row is none.
  const offersRows = visitor.takeRow && !xml.includes("<!");
  for (let at = 0; at < xml.length; at += CHUNK) {
    const text = decoder.decode(xml.subarray(at, at + CHUNK), { stream: true });
    let parsed = 0;
    for (let start = offersRows ? text.indexOf("<row ") : -1; start >= 0;) {
      const end = text.indexOf(ROW_END, start);
      if (end < 0) break;
      if (start > parsed) parser.write(text.slice(parsed, start));
      parsed = visitor.takeRow!(text.slice(start, end)) ? end + ROW_END.length : start;
      start = text.indexOf("<row ", end);
    }
    parser.write(text.slice(parsed));
  }
  parser.end();
}
