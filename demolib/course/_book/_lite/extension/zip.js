// Zip archives: written without compression, read with or without.

const ENTRY = 0x04034b50;
const LISTING = 0x02014b50;
const END = 0x06054b50;
const UTF8_NAMES = 0x800;
const MOST_BYTES = 500e6;

const CRC_TABLE = Array.from({ length: 256 }, (_, byte) => {
  for (let bit = 0; bit < 8; bit++) byte = byte & 1 ? 0xedb88320 ^ (byte >>> 1) : byte >>> 1;
  return byte;
});

export function crc32(bytes) {
  let crc = -1;
  for (const byte of bytes) crc = CRC_TABLE[(crc ^ byte) & 255] ^ (crc >>> 8);
  return ~crc >>> 0;
}

/** Little-endian fields, each given as [width in bytes, value]. */
function fields(...pairs) {
  const bytes = ([width, value]) => Array.from({ length: width }, (_, k) => value >>> (8 * k));
  return Uint8Array.from(pairs.flatMap(bytes));
}

/** Packs a Map from paths to bytes into a Blob. */
export function pack(files, now = new Date()) {
  const time = (now.getHours() << 11) | (now.getMinutes() << 5);
  const day = ((now.getFullYear() - 1980) << 9) | ((now.getMonth() + 1) << 5) | now.getDate();
  const entries = [];
  const listing = [];
  let offset = 0;
  for (const [path, bytes] of files) {
    const name = new TextEncoder().encode(path);
    const about = [
      [2, 20], [2, UTF8_NAMES], [2, 0], [2, time], [2, day], [4, crc32(bytes)],
      [4, bytes.length], [4, bytes.length], [2, name.length], [2, 0],
    ];
    entries.push(fields([4, ENTRY], ...about), name, bytes);
    listing.push(
      fields([4, LISTING], [2, 20], ...about, [2, 0], [2, 0], [2, 0], [4, 0], [4, offset]),
      name,
    );
    offset += 30 + name.length + bytes.length;
  }
  const size = listing.reduce((total, part) => total + part.length, 0);
  const end = fields(
    [4, END], [4, 0], [2, files.size], [2, files.size], [4, size], [4, offset], [2, 0],
  );
  return new Blob([...entries, ...listing, end], { type: "application/zip" });
}

async function inflate(packed, size) {
  const stream = new Blob([packed]).stream().pipeThrough(new DecompressionStream("deflate-raw"));
  const reader = stream.getReader();
  // Writing past the announced size throws, so an archive cannot lie about it.
  const bytes = new Uint8Array(size);
  for (let filled = 0, part; !(part = await reader.read()).done; filled += part.value.length) {
    bytes.set(part.value, filled);
  }
  return bytes;
}

/** Lists the files of an archive, without unpacking any; throws if its table is damaged. */
export function entriesOf(buffer) {
  const view = new DataView(buffer);
  const short = (at) => view.getUint16(at, true);
  const long = (at) => view.getUint32(at, true);
  const decoder = new TextDecoder();
  let end = buffer.byteLength - 22;
  while (long(end) !== END) end--;
  const entries = [];
  for (let left = short(end + 10), at = long(end + 16); left > 0; left--) {
    if (long(at) !== LISTING) throw new RangeError("Unreadable archive");
    const path = decoder.decode(new Uint8Array(buffer, at + 46, short(at + 28)));
    const header = long(at + 42);
    const start = header + 30 + short(header + 26) + short(header + 28);
    const packed = new Uint8Array(buffer, start, long(at + 20));
    const about = { isDeflated: short(at + 10) !== 0, crc: long(at + 16), size: long(at + 24) };
    if (!/[/\\]$/.test(path)) entries.push({ path, packed, ...about });
    at += 46 + short(at + 28) + short(at + 30) + short(at + 32);
  }
  return entries;
}

/** Reads an archive into a Map from paths to bytes; throws if any part of it is damaged. */
export async function unpack(buffer) {
  const files = new Map();
  let room = MOST_BYTES;
  for (const { path, packed, isDeflated, crc, size } of entriesOf(buffer)) {
    room -= size;
    if (room < 0) throw new RangeError("Oversized archive");
    const bytes = isDeflated ? await inflate(packed, size) : packed;
    if (crc32(bytes) !== crc) throw new RangeError("Damaged entry");
    files.set(path.replaceAll("\\", "/").normalize(), bytes);
  }
  return files;
}
