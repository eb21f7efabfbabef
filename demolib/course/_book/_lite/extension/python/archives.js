// Shows Python the files of a zip archive, and unpacks each one only while it is open.
// A notebook opens about one file in ten, and links only the compiled modules that it imports.

import { entriesOf } from "../zip.js";

// From zlib.h: the size of a z_stream on WebAssembly, and its fields, in 32-bit words.
const STREAM = { bytes: 56, nextIn: 0, availableIn: 1, nextOut: 3, availableOut: 4 };
const RAW_DEFLATE = -15;
const FINISH = 4;
const STREAM_END = 1;
const FILE_MODE = 0o100644;
const NOTHING = new Uint8Array(0);

/** Uses Python's own zlib, since opening a file cannot wait for the browser's. */
function inflate(runtime, { path, packed, size }) {
  const stream = runtime._malloc(STREAM.bytes + 2 + packed.length + size) >>> 0;
  const version = stream + STREAM.bytes;
  const input = version + 2;
  const output = input + packed.length;
  runtime.HEAPU8.fill(0, stream, input);
  runtime.HEAPU8[version] = "1".charCodeAt(0);
  runtime.HEAPU8.set(packed, input);
  const fields = runtime.HEAPU32.subarray(stream / 4);
  fields[STREAM.nextIn] = input;
  fields[STREAM.availableIn] = packed.length;
  fields[STREAM.nextOut] = output;
  fields[STREAM.availableOut] = size;
  runtime._inflateInit2_(stream, RAW_DEFLATE, version, STREAM.bytes);
  const outcome = runtime._inflate(stream, FINISH);
  runtime._inflateEnd(stream);
  const bytes = runtime.HEAPU8.slice(output, output + size);
  runtime._free(stream);
  if (outcome !== STREAM_END) throw new Error(`Cannot unpack ${path}`);
  return bytes;
}

function addFile(runtime, folder, name, entry) {
  const file = runtime.FS.filesystems.MEMFS.createNode(folder, name, FILE_MODE, 0);
  // Python keeps byte code while its source keeps its date, so this date follows the content.
  file.mtime = (entry.crc >>> 1) * 1000;
  file.usedBytes = entry.size;
  if (!entry.isDeflated) {
    file.contents = entry.packed;
    return;
  }
  // The archive stays in memory, so the unpacked copy goes as the last reader closes it.
  const ordinary = file.stream_ops;
  let readers = 0;
  const open = (stream) => {
    if (readers++ === 0 && file.usedBytes > 0) file.contents = inflate(runtime, entry);
    if (stream.isWrite) file.stream_ops = stream.stream_ops = ordinary;
  };
  const close = () => {
    if (--readers === 0 && file.stream_ops !== ordinary) file.contents = NOTHING;
  };
  file.stream_ops = { ...ordinary, open, close };
}

/** Adds the files of an archive to a folder of Python's file system. */
export function mount(runtime, archive, root) {
  const folders = new Map();
  for (const entry of entriesOf(archive)) {
    const [, parent, name] = `${root}/${entry.path}`.match(/^(.*)\/(.*)$/);
    if (!folders.has(parent)) {
      runtime.FS.mkdirTree(parent);
      folders.set(parent, runtime.FS.lookupPath(parent).node);
    }
    addFile(runtime, folders.get(parent), name, entry);
  }
}
