// Fetches Python's archives, a few at a time, and tries each one again until it arrives whole.
// They are kept in the service worker's cache, and in its way.

import { sha256 } from "../digest.js";

const AT_ONCE = 3;
const SILENCE_SECONDS = 30;
const LONGEST_PAUSE_SECONDS = 8;

const pause = (seconds) => new Promise((done) => setTimeout(done, seconds * 1000));

/** Calls `attempt(isRetry)` until it succeeds, and `onFailure` each time that it does not. */
export async function persistently(attempt, onFailure) {
  for (let failures = 0; ; failures++) {
    try {
      return await attempt(failures > 0);
    } catch {
      onFailure();
      await pause(Math.min(2 ** failures, LONGEST_PAUSE_SECONDS));
    }
  }
}

async function download(address, entry, mode, onBytes) {
  const request = new AbortController();
  let timer;
  const awaitNextSign = () => {
    clearTimeout(timer);
    timer = setTimeout(() => request.abort(), SILENCE_SECONDS * 1000);
  };
  try {
    awaitNextSign();
    const response = await fetch(address, { cache: mode, signal: request.signal });
    if (!response.ok) throw new Error(`${response.status} for ${address}`);
    const reader = response.body.getReader();
    const bytes = new Uint8Array(entry.size);
    let filled = 0;
    for (let part = await reader.read(); !part.done; part = await reader.read()) {
      bytes.set(part.value, filled);
      filled += part.value.length;
      onBytes(filled);
      awaitNextSign();
    }
    // Without HTTPS there is no digest, and the size has to do.
    const digest = (await sha256(bytes)) ?? entry.sha256;
    if (filled < entry.size || digest !== entry.sha256) throw new Error(`Damaged: ${address}`);
    return bytes.buffer;
  } finally {
    clearTimeout(timer);
    request.abort();
  }
}

async function keptArchive(cache, address, entry) {
  const copy = await cache?.match(address);
  return copy?.headers.get("Digest") === entry.sha256 ? copy.arrayBuffer() : null;
}

/** Starts on these entries of the lock file, in order; returns a promise for each file name. */
export function downloadAll(folder, entries, cache, report) {
  const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);
  const total = sum(entries.map((entry) => entry.size));
  const received = new Map();
  const failing = new Set();
  const tell = () => {
    const stage = failing.size > 0 ? "interrupted" : "downloading";
    report({ stage, done: sum([...received.values()]), total });
  };

  const fetchOne = async (entry) => {
    const address = folder + entry.file_name;
    const onBytes = (count) => {
      received.set(entry, count);
      failing.delete(entry);
      tell();
    };
    const onFailure = () => {
      received.delete(entry);
      failing.add(entry);
      tell();
    };
    const kept = await keptArchive(cache, address, entry).catch(() => null);
    if (kept) {
      received.set(entry, entry.size);
      return kept;
    }
    // Without HTTPS there is no cache of ours, and the browser's own has to do.
    const modeOf = (isRetry) => (cache ? "no-store" : isRetry ? "reload" : "default");
    const attempt = (isRetry) => download(address, entry, modeOf(isRetry), onBytes);
    const archive = await persistently(attempt, onFailure);
    // A full disk only costs another download.
    cache?.put(address, new Response(archive, { headers: { Digest: entry.sha256 } })).catch(() => {});
    return archive;
  };

  const waiting = [];
  const turn = (entry) => new Promise((done) => waiting.push(() => fetchOne(entry).then(done)));
  const archives = new Map(entries.map((entry) => [entry.file_name, turn(entry)]));
  const takeTurns = async () => {
    while (waiting.length > 0) await waiting.shift()();
  };
  for (let lane = 0; lane < AT_ONCE; lane++) takeTurns();
  return archives;
}
