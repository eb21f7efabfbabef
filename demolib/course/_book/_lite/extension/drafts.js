// What was typed and is not yet in the store. localStorage takes it at once, within the keystroke,
// and has its own quota: a draft outlives a tab that closes, a store that is slow or one that is full.

import { notebookFile, notebookIn, sourceOf } from "./files.js";
import { attempt, Notes } from "./names.js";
import { namesBeside, OTHER_TAB, supersedes } from "./work.js";

const FORMAT = 1;

/** A draft has no outputs and no pictures: takes them from the file that it grew out of. */
function completed({ path, file }, earlier) {
  if (file.type !== "notebook") return file;
  const earlierCells = (earlier && notebookIn(path, earlier)?.cells) ?? [];
  const cells = file.content.cells.map((cell) => {
    const before = earlierCells.find((one) => one.id === cell.id && one.cell_type === cell.cell_type);
    if (before && sourceOf(before) === cell.source) return before;
    const notRun = cell.cell_type === "code" ? { outputs: [], execution_count: null } : {};
    return { ...before, ...cell, ...notRun };
  });
  return notebookFile({ ...file.content, cells });
}

export class Drafts {
  constructor(work, baseUrl) {
    this.work = work;
    this.notes = new Notes("draft", baseUrl);
  }

  /** `ancestors` are the versions that this draft may replace. */
  write(name, path, file, ancestors) {
    this.notes.set(name, JSON.stringify({ format: FORMAT, path, ancestors, file }));
  }

  discard(name) {
    this.notes.remove(name);
  }

  *#all() {
    for (const name of this.notes.names()) {
      const text = this.notes.get(name);
      const draft = attempt(() => JSON.parse(text));
      if (draft?.format === FORMAT) yield { name, text, draft };
    }
  }

  /** Saves the drafts of every tab, open or gone; returns those that went beside their file. */
  async recover() {
    const setBeside = [];
    for (const { name, text, draft } of this.#all()) {
      const { path, ancestors } = draft;
      const stored = await this.work.store.get(path);
      const earlier = stored ?? (await this.work.contents.get(path, { content: true }).catch(() => null));
      const file = completed(draft, earlier);
      let isWritten = true;
      if (await supersedes(path, file, ancestors, stored)) {
        isWritten = await this.work.store.swap(path, stored, file);
      } else {
        // The student has gone on without it, and keeps what they have before them.
        setBeside.push(await this.work.writeBeside(path, OTHER_TAB, file));
      }
      // Its tab may be open, and have written a later one.
      const isDone = isWritten && this.work.store.isLasting && this.notes.get(name) === text;
      if (isDone) this.discard(name);
    }
    return setBeside.filter(Boolean);
  }

  /** Removes and returns the file of a draft that grew out of this version, if there is one. */
  take(path, version) {
    for (const { name, draft } of this.#all()) {
      if (draft.path !== path || !draft.ancestors.includes(version)) continue;
      this.discard(name);
      return completed(draft, null);
    }
    return null;
  }

  /** The drafts that are left, as whole files. */
  left() {
    return [...this.#all()].map(({ draft }) => ({ ...draft, file: completed(draft, null) }));
  }
}

/** Adds what could not be saved to a Map of files, without hiding anything that is in it. */
export async function addUnsaved(files, { path, file, ancestors }) {
  if (await supersedes(path, file, ancestors, files.get(path))) return files.set(path, file);
  for (const name of namesBeside(path, OTHER_TAB)) {
    if (await supersedes(name, file, [], files.get(name))) return files.set(name, file);
  }
}
