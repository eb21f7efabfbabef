// What JupyterLite's kernel loads in place of pyodide.mjs, in its worker.

import { cacheName } from "../names.js";
import { pack, unpack } from "../zip.js";
import { boot } from "./boot.js";
import { keepByteCode, keptByteCode } from "./byte-code.js";
import { downloadAll, persistently } from "./downloads.js";

const addressOf = (bytes, type) => URL.createObjectURL(new Blob([bytes], { type }));

/** Pyodide comes in a zip: it is three times lighter, and no server has to know .mjs or .wasm. */
async function runtimeIn(archive) {
  const files = await unpack(archive);
  const script = (name) => import(addressOf(files.get(name), "text/javascript"));
  return {
    loadPyodide: (await script("pyodide.mjs")).loadPyodide,
    createModule: (await script("pyodide.asm.mjs")).default,
    // Pyodide adds the file's name to this address, after the # where it changes nothing.
    indexURL: `${addressOf(files.get("pyodide.asm.wasm"), "application/wasm")}#/`,
  };
}

async function start({ courseURL, packageBaseUrl, ...options }, report) {
  report({ stage: "begun" });
  const lock = await persistently(
    async () => (await fetch(`${packageBaseUrl}pyodide-lock.json`, { cache: "no-cache" })).json(),
    () => report({ stage: "interrupted" }),
  );
  const { runtime, library, packages } = lock.start;
  const wheels = packages.map((name) => lock.packages[name]);
  const cache = await globalThis.caches?.open(cacheName("site", courseURL)).catch(() => null);
  const archives = downloadAll(packageBaseUrl, [runtime, library, ...wheels], cache, report);
  const byteCode = keptByteCode(courseURL);
  const { loadPyodide, createModule, indexURL } = await runtimeIn(await archives.get(runtime.file_name));
  const pyodide = await boot({
    loadPyodide,
    createModule,
    // `boot` mounts the standard library itself, so that its byte code can be kept too.
    options: { ...options, packageBaseUrl, indexURL, stdLibURL: addressOf(pack(new Map())) },
    lock,
    archive: (name) => archives.get(name),
    byteCode,
    watchFiles: (FS) => keepByteCode(FS, courseURL),
    report,
  });
  URL.revokeObjectURL(indexURL.split("#")[0]);
  return pyodide;
}

export async function loadPyodide({ progressChannel, packagesURL, ...options }) {
  const page = new BroadcastChannel(progressChannel);
  try {
    return await start({ ...options, packageBaseUrl: packagesURL }, (news) => page.postMessage(news));
  } catch (error) {
    page.postMessage({ stage: "failed" });
    throw error;
  }
}
