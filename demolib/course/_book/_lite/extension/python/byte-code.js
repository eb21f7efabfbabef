// Keeps what one kernel compiled for the next ones. Python itself discards whatever is out of date.

import { cacheName } from "../names.js";
import { pack } from "../zip.js";
import { BYTE_CODE } from "./boot.js";

const QUIET_SECONDS = 0.2;
// The libraries' alone: the student's own modules have no place in it.
const KEPT = "lib/";

const key = (baseUrl) => `${baseUrl}byte-code.zip`;

/** Promises the kept archive, or nothing: a kernel does without, more slowly. */
export async function keptByteCode(baseUrl) {
  try {
    const cache = await caches.open(cacheName("byte code", baseUrl));
    return await (await cache.match(key(baseUrl)))?.arrayBuffer();
  } catch {
    return undefined;
  }
}

function filesUnder(FS, folder, prefix, files = new Map()) {
  for (const [name, node] of Object.entries(folder.contents)) {
    if (FS.isDir(node.mode)) filesUnder(FS, node, `${prefix}${name}/`, files);
    else files.set(prefix + name, node.contents.subarray(0, node.usedBytes));
  }
  return files;
}

/** Stores the byte code again whenever this kernel has compiled something more. */
export function keepByteCode(FS, baseUrl) {
  let timer;
  const store = async () => {
    const cache = await caches.open(cacheName("byte code", baseUrl));
    const files = filesUnder(FS, FS.lookupPath(`${BYTE_CODE}/${KEPT}`).node, KEPT);
    await cache.put(key(baseUrl), new Response(pack(files)));
  };
  const storeSoon = () => {
    clearTimeout(timer);
    timer = setTimeout(() => store().catch(() => {}), QUIET_SECONDS * 1000);
  };
  // Python writes each compiled file under a temporary name, then renames it.
  FS.trackingDelegate.onMovePath = (_, path) => path.startsWith(`${BYTE_CODE}/${KEPT}`) && storeSoon();
}
