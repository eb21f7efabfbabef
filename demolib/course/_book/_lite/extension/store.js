// The drive's own store, which alone tells a saved file from the site's. Every tab writes to it.

import { bytesOf } from "./files.js";
import { storageName } from "./names.js";

const INDEXED_DB = "asyncStorage";

function recordOf(path, file, previous) {
  // The date tells one writing from the next, even if the clock goes back.
  const earliest = (Date.parse(previous?.last_modified) || 0) + 1;
  const date = new Date(Math.max(Date.now(), earliest)).toISOString();
  const mimetype = file.type === "notebook" ? "application/x-ipynb+json" : "application/octet-stream";
  const about = { name: path.split("/").pop(), path, created: date, mimetype, writable: true };
  const { type, format, content } = file;
  return { ...about, ...previous, type, format, content, size: bytesOf(file).length, last_modified: date };
}

export class Store {
  constructor(storage, baseUrl) {
    Object.assign(this, { storage, baseUrl });
  }

  /** False where the browser refuses its database, and files last only as long as the page. */
  get isLasting() {
    return this.storage.driver() === INDEXED_DB;
  }

  get(path) {
    return this.storage.getItem(path);
  }

  async files() {
    const files = new Map();
    await this.storage.iterate((record, path) => {
      if (record.type !== "directory") files.set(path, record);
    });
    return files;
  }

  /**
   * Puts a file, or nothing, in the place of the record that `get` gave. If another tab has
   * written there since, changes nothing and returns false.
   */
  async swap(path, seen, file) {
    const record = file && recordOf(path, file, seen);
    if (!this.isLasting) {
      await (record ? this.storage.setItem(path, record) : this.storage.removeItem(path));
      return true;
    }
    const database = await new Promise((done, fail) => {
      const opening = indexedDB.open(storageName(this.baseUrl));
      opening.onsuccess = () => done(opening.result);
      opening.onerror = () => fail(opening.error);
    });
    return new Promise((done, fail) => {
      const transaction = database.transaction("files", "readwrite", { durability: "strict" });
      const files = transaction.objectStore("files");
      let isAsSeen;
      files.get(path).onsuccess = ({ target }) => {
        isAsSeen = target.result?.last_modified === seen?.last_modified;
        if (!isAsSeen) return;
        if (record) files.put(record, path);
        else files.delete(path);
      };
      transaction.oncomplete = () => done(isAsSeen);
      transaction.onabort = () => fail(transaction.error ?? new Error("Aborted"));
    }).finally(() => database.close());
  }
}
