// Saves one open document in JupyterLab's place, and never opens a dialog.
//
// If another tab has saved the same file, this one shows its version. If both have changed it,
// this one's is saved, and the other's is set beside it.

import { showVersion, typedFile, wholeFile } from "./document.js";
import { versionOf } from "./files.js";
import { uniqueName } from "./names.js";

const SAVE_SECONDS = 0.5;
export const RETRY_SECONDS = 2;

export class Saver {
  /** Why the last save failed, or null. */
  error = null;
  #name = uniqueName();
  // The version last read from the store or written to it, and the one on its way there.
  #saved;
  #saving;
  #drafted;
  #wasStored = false;
  #changes = 0;
  #timer = null;
  #queue = Promise.resolve();

  constructor(context, { work, drafts, onBehind, onSaved, onConflict, makeRoom }) {
    Object.assign(this, { context, work, drafts, onBehind, onSaved, onConflict, makeRoom });
    context.save = () => this.save();
    // JupyterLab would offer to save the empty notebook that stands for one that failed to load.
    const keepClean = () => {
      if (!context.isReady) context.model.dirty = false;
    };
    keepClean();
    context.model.stateChanged.connect(keepClean);
    context.ready.then(() => {
      this.#saved = this.#shown();
      context.model.contentChanged.connect(() => this.#noteChange());
      context.pathChanged.connect(() => this.#writeDraft());
      this.#saveIn(SAVE_SECONDS);
    });
  }

  #shown() {
    return versionOf(this.context.path, typedFile(this.context.model));
  }

  get #ancestors() {
    return [this.#saved, this.#saving].filter(Boolean);
  }

  /** Whether the student has written something that is not in the store. */
  get isBehind() {
    return Boolean(this.#drafted);
  }

  /** What a download should hold of this document, if it could not be saved. */
  unsaved() {
    return { path: this.context.path, file: wholeFile(this.context.model), ancestors: this.#ancestors };
  }

  /** Takes up an earlier draft of this document, which the store could not take either. */
  resumeDraft() {
    const { path, model } = this.context;
    const file = this.drafts.take(path, this.#saved);
    if (file) showVersion(model, path, file);
  }

  #noteChange() {
    this.#changes++;
    if (this.#shown() !== (this.#drafted ?? this.#saved)) this.#writeDraft();
    this.#saveIn(SAVE_SECONDS);
  }

  #writeDraft() {
    const shown = this.#shown();
    if (this.#ancestors.every((version) => version === shown)) {
      this.#drafted = undefined;
      this.drafts.discard(this.#name);
    } else {
      this.#drafted = shown;
      this.drafts.write(this.#name, this.context.path, typedFile(this.context.model), this.#ancestors);
      this.onBehind();
    }
  }

  #saveIn(seconds) {
    this.#timer ??= setTimeout(() => {
      this.#timer = null;
      this.save().catch(() => {});
    }, seconds * 1000);
  }

  /** Agrees with the store, once the saves already asked for are over. */
  save() {
    const turn = this.#queue.then(() => this.#takeTurn());
    this.#queue = turn.catch(() => {});
    return turn;
  }

  async #takeTurn() {
    if (!this.#saved) return;
    try {
      while (!(await this.#agree()));
      this.error = null;
    } catch (error) {
      if (await this.makeRoom()) return this.#takeTurn();
      this.error = error;
      this.#saveIn(RETRY_SECONDS);
      // JupyterLab keeps quiet about an error of this name. The bar tells it instead.
      throw Object.assign(new Error("Le travail n’est pas enregistré."), { name: "ModalCancelError" });
    }
  }

  /** Returns false if another tab wrote in the meantime, and all must be looked at again. */
  async #agree() {
    if (this.context.isDisposed) return true;
    const { path, model } = this.context;
    const stored = await this.work.store.get(path);
    if (this.context.isDisposed) return true;
    if (stored) this.#follow(stored);
    const hasVanished = this.#wasStored && !stored;
    this.#wasStored ||= Boolean(stored);
    if (!model.dirty && !this.isBehind && !hasVanished) return true;

    const [file, changes] = [wholeFile(model, stored), this.#changes];
    this.#saving = this.#shown();
    this.#writeDraft();
    const { beside, isWritten } = await this.work.replace(path, stored, file, [this.#saved]);
    if (beside) this.onConflict(beside);
    if (!isWritten) return false;
    [this.#saved, this.#saving, this.#wasStored] = [this.#saving, undefined, true];
    this.onSaved();
    const isLatest = changes === this.#changes;
    if (this.context.isDisposed) {
      if (isLatest) this.drafts.discard(this.#name);
      return true;
    }
    this.#writeDraft();
    if (isLatest) model.dirty = false;
    return true;
  }

  /** Shows what another tab has saved, unless the student has written something here too. */
  #follow(stored) {
    const { path, model } = this.context;
    const version = versionOf(path, stored);
    if (version === this.#saved || this.#shown() !== this.#saved) return;
    const wasDirty = model.dirty;
    showVersion(model, path, stored);
    [this.#saved, this.#saving] = [this.#shown(), undefined];
    this.#writeDraft();
    model.dirty = wasDirty;
  }
}
