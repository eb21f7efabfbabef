// Gives every open document its saver, and knows whether all the work is saved.

import { addUnsaved } from "./drafts.js";
import { cacheName, channelFor } from "./names.js";
import { RETRY_SECONDS, Saver } from "./saver.js";

// The two kinds of JupyterLab document that can be typed in.
const EDITORS = ["Notebook", "Editor"];

export class Saving {
  /** Called within the keystroke that leaves something to save. */
  onBehind = () => {};
  #savers = new Map();
  #otherTabs;
  #recoveryError = null;

  /**
   * `onConflict` gets the name of each version that is set beside another. `onUnreadable` is
   * called when a download has to go without the stored files.
   */
  constructor({ registry, work, drafts, baseUrl, onConflict, onUnreadable }) {
    Object.assign(this, { work, drafts, baseUrl, onConflict, onUnreadable });
    this.#otherTabs = channelFor("saved", baseUrl);
    this.#otherTabs.onmessage = () => this.saveAll();
    // A hidden tab may be frozen or closed at any time, and may have missed the others' news.
    document.addEventListener("visibilitychange", () => this.saveAll());
    addEventListener("blur", () => this.saveAll());
    addEventListener("beforeunload", (event) => {
      if (!["saved", "saving"].includes(this.state)) event.preventDefault();
    });
    setInterval(() => this.#recoveryError && this.recover(), RETRY_SECONDS * 1000);
    for (const editor of EDITORS) {
      registry.addWidgetExtension(editor, { createNew: (_, context) => this.#watch(context) });
    }
  }

  #watch(context) {
    if (this.#savers.has(context)) return;
    const saver = new Saver(context, {
      work: this.work,
      drafts: this.drafts,
      onBehind: () => this.onBehind(),
      onSaved: () => this.tellOtherTabs(),
      onConflict: this.onConflict,
      makeRoom: () => this.#makeRoom(),
    });
    this.#savers.set(context, saver);
    context.ready.then(() => this.#recoveryError && saver.resumeDraft());
    context.disposed.connect(() => {
      this.#savers.delete(context);
      if (saver.isBehind) saver.save().catch(() => {}).then(() => this.recover());
    });
  }

  tellOtherTabs() {
    this.#otherTabs.postMessage("saved");
  }

  /** The byte code shares the work's quota, and needs no network to be made again. */
  async #makeRoom() {
    return globalThis.caches?.delete(cacheName("byte code", this.baseUrl)).catch(() => false);
  }

  /** Saves what closed documents and closed tabs have left as drafts. */
  async recover() {
    try {
      for (const name of await this.drafts.recover()) this.onConflict(name);
      this.#recoveryError = null;
      this.tellOtherTabs();
    } catch (error) {
      if (await this.#makeRoom()) return this.recover();
      this.#recoveryError = error;
    }
  }

  /** Never fails: `state` tells how it went. */
  async saveAll() {
    await Promise.allSettled([...this.#savers.values()].map((saver) => saver.save()));
  }

  /** All the student's files, with whatever the store could not take. */
  async everything() {
    await this.saveAll();
    // Read first: a draft that goes in the meantime has reached the store.
    const drafts = this.drafts.left();
    const files = await this.work.own().catch(() => {
      this.onUnreadable();
      return new Map();
    });
    const behind = [...this.#savers.values()].filter((saver) => saver.isBehind || saver.error);
    for (const unsaved of [...drafts, ...behind.map((saver) => saver.unsaved())]) {
      await addUnsaved(files, unsaved);
    }
    return files;
  }

  /** "saved", "saving", or the reason why not: "refused", "full" or "broken". */
  get state() {
    if (!this.work.store.isLasting) return "refused";
    const savers = [...this.#savers.values()];
    const error = savers.find((saver) => saver.error)?.error ?? this.#recoveryError;
    if (error) return error.name === "QuotaExceededError" ? "full" : "broken";
    return savers.some((saver) => saver.isBehind) ? "saving" : "saved";
  }
}
