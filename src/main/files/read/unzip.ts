import { crc32, inflateRawSync } from "node:zlib";
import { limits } from "../../../shared/data/limits.ts";
import { damagedWorkbook, tooLargeUnpacked } from "./refusals.ts";

// Zip libraries trust the sizes in an archive and skip its checksums. Here zlib stops at the stated size.

const END = Buffer.from("PK\x05\x06", "latin1");
const END_64 = Buffer.from("PK\x06\x06", "latin1");
const ENTRY = 0x02014b50;
const IN_ZIP_64 = 0xffffffff;

export interface Archive {
  names: string[];
  /** Undefined where there is no part of this name, in any case. */
  read(name: string): Buffer | undefined;
}

interface Entry {
  name: string;
  method: number;
  checksum: number;
  size: number;
  packedSize: number;
  start: number;
}

function listEntries(zip: Buffer): Map<string, Entry> {
  const entries = new Map<string, Entry>();
  const end = zip.lastIndexOf(END);
  if (end < 0) throw new RangeError("it is cut short");
  let at = zip.readUInt32LE(end + 16);
  if (at === IN_ZIP_64) at = Number(zip.readBigUInt64LE(zip.lastIndexOf(END_64, end) + 48));
  while (zip.readUInt32LE(at) === ENTRY) {
    const [nameLength, extraLength, commentLength] = [28, 30, 32].map((field) => zip.readUInt16LE(at + field));
    const extra = at + 46 + nameLength;
    let wide = extra;
    while (wide < extra + extraLength && zip.readUInt16LE(wide) !== 1) wide += 4 + zip.readUInt16LE(wide + 2);
    let widened = 0;
    const [size, packedSize, start] = [24, 20, 42].map((field) => {
      const value = zip.readUInt32LE(at + field);
      return value === IN_ZIP_64 ? Number(zip.readBigUInt64LE(wide + 4 + 8 * widened++)) : value;
    });
    const name = zip.toString("utf8", at + 46, extra).replaceAll("\\", "/");
    entries.set(name.toLowerCase(), {
      name,
      method: zip.readUInt16LE(at + 10),
      checksum: zip.readUInt32LE(at + 16),
      size,
      packedSize,
      start,
    });
    at = extra + extraLength + commentLength;
  }
  return entries;
}

/** Opens an archive. One that is too large is refused before any is unpacked. */
export function unzip(file: string, zip: Buffer): Archive {
  const guarded = <T>(what: string, work: () => T): T => {
    try {
      return work();
    } catch {
      throw damagedWorkbook(file, what);
    }
  };
  const entries = guarded("it is cut short", () => listEntries(zip));
  if ([...entries.values()].reduce((sum, { size }) => sum + size, 0) > limits.unpackedBytes)
    throw tooLargeUnpacked(file);
  let unpacked = 0;

  const read: Archive["read"] = (name) => {
    const entry = entries.get(name.toLowerCase());
    if (!entry) return undefined;
    // Many sheets may name the same part.
    if ((unpacked += entry.size) > limits.unpackedBytes) throw tooLargeUnpacked(file);
    return guarded(`its part ${name} cannot be unpacked`, () => {
      const from = entry.start + 30 + zip.readUInt16LE(entry.start + 26) + zip.readUInt16LE(entry.start + 28);
      const packed = zip.subarray(from, from + entry.packedSize);
      const content = entry.method === 0 ? packed : inflateRawSync(packed, { maxOutputLength: entry.size || 1 });
      if (crc32(content) !== entry.checksum) throw new RangeError("wrong checksum");
      return content;
    });
  };
  return { names: Array.from(entries.values(), ({ name }) => name), read };
}
