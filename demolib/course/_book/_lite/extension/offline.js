// Fills the service worker's cache, so that the course opens with no network.

import { attempt, cacheName, Notes } from "./names.js";

const WORKER_SECONDS = 10;
const AT_ONCE = 4;
// What running a notebook may load later: widgets, the kernel, formulas' fonts, folders' listings.
const ALWAYS_KEPT = /^(lab\/|api\/|files\/bienvenue|extensions\/(?!jupyterlab-myst\/))|^build\/[^/]*\.woff$/;

/** JupyterLite removes a worker whose version it has not noted, and cannot put it back offline. */
export function noteWorkerVersion(baseUrl, version) {
  attempt(() => localStorage.setItem(`${baseUrl}service-worker.js?enableCache=false-version`, version));
}

/** Python reads files through the service worker, so no kernel may start before it is there. */
export async function workerInPlace(manager) {
  const { serviceWorker } = navigator;
  const inControl = async () => {
    await manager.ready;
    if (serviceWorker.controller) return;
    const changed = new Promise((done) => serviceWorker.addEventListener("controllerchange", done));
    (await serviceWorker.ready).active.postMessage("claim");
    await changed;
  };
  if (!serviceWorker) return;
  const late = new Promise((done) => setTimeout(done, WORKER_SECONDS * 1000));
  await Promise.race([inControl().catch(() => {}), late]);
}

export class Offline {
  /** While the whole course is being fetched, { done, total } in bytes. */
  progress = null;
  /** Whether what this visit used is in the cache. */
  isFilled = false;
  #filledWith;

  /** `files` gives the digest and the size of each file of the edition. */
  constructor(files, baseUrl) {
    Object.assign(this, { files, baseUrl });
    this.notes = new Notes("offline", baseUrl);
  }

  get isPossible() {
    return Boolean(navigator.serviceWorker?.controller) && Object.keys(this.files).length > 0;
  }

  async #missing(paths) {
    const cache = await caches.open(cacheName("site", this.baseUrl));
    const isKept = async (path) => {
      const copy = await cache.match(this.baseUrl + encodeURI(path));
      return copy?.headers.get("Digest") === this.files[path].digest;
    };
    const kept = await Promise.all(paths.map(isKept));
    return paths.filter((_, rank) => !kept[rank]);
  }

  /** The service worker keeps whatever goes through it whole. */
  async #fetch(path) {
    const response = await fetch(this.baseUrl + encodeURI(path));
    if (!response.ok) throw new Error(`${response.status} for ${path}`);
  }

  /** Fills the cache in the background. Does nothing more until the worker is replaced. */
  async start() {
    const worker = navigator.serviceWorker?.controller;
    if (!this.isPossible || worker === this.#filledWith) return;
    // Release 0.2.0's worker would keep none of it. Ours removes that one's cache as it takes over.
    const isFormerWorker = await caches.has(`demolib ${this.baseUrl}`).catch(() => false);
    if (isFormerWorker || worker === this.#filledWith) return;
    this.#filledWith = worker;
    this.isFilled = false;
    // A student who once asked for the whole course gets each new edition of it.
    const outcome = await (this.notes.get("whole") ? this.keepAll() : this.#keep(this.#used()));
    if (worker === this.#filledWith) this.isFilled = outcome === "kept";
  }

  /** Much of what this page uses came before the service worker was there. */
  #used() {
    const pathOf = ({ name }) => attempt(() => decodeURI(name.split("?")[0].replace(this.baseUrl, "")));
    const used = new Set(performance.getEntriesByType("resource").map(pathOf));
    return Object.keys(this.files).filter((path) => used.has(path) || ALWAYS_KEPT.test(path));
  }

  /** Fetches those that are missing; returns "kept", or why not: "cut" or "full". */
  async #keep(paths, progress = { done: 0, total: 0 }) {
    try {
      const missing = await this.#missing(paths);
      for (const path of missing) progress.total += this.files[path].size;
      const fetchOne = async (path) => {
        await this.#fetch(path);
        progress.done += this.files[path].size;
      };
      for (let first = 0; first < missing.length; first += AT_ONCE) {
        await Promise.all(missing.slice(first, first + AT_ONCE).map(fetchOne));
      }
      return (await this.#missing(missing)).length === 0 ? "kept" : "full";
    } catch {
      return "cut";
    }
  }

  async keepAll() {
    this.notes.set("whole", "yes");
    this.progress = { done: 0, total: 0 };
    const outcome = await this.#keep(Object.keys(this.files), this.progress);
    this.progress = null;
    return outcome;
  }
}
