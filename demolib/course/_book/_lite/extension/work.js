// The student's files. The browser stores a copy of whatever was saved, and that copy hides the
// site's own: an untouched one must give way, and a changed one never does.

import { areAlike, fileOf, isUntouched, notebookFile, stampOf, versionOf } from "./files.js";
import { Notes } from "./names.js";

export const OTHER_TAB = "autre-onglet";
const NEW_VERSION = "nouvelle-version";
const BROUGHT_BACK = "repris";
const NEW_VERSION_ENDING = new RegExp(`-${NEW_VERSION}(-\\d+)?(?=\\.ipynb$)`);

/** `a-repris.ipynb`, then `a-repris-2.ipynb`, and so on without end. */
export function* namesBeside(path, suffix) {
  const [, stem, extension = ""] = path.match(/^(.*?)(\.[^./]*)?$/s);
  yield `${stem}-${suffix}${extension}`;
  for (let rank = 2; ; rank++) yield `${stem}-${suffix}-${rank}${extension}`;
}

/** Whether `file` can take the place of `stored` and lose nothing. It grew out of `ancestors`. */
export async function supersedes(path, file, ancestors, stored) {
  if (!stored) return true;
  const known = [...ancestors, versionOf(path, file)];
  return known.includes(versionOf(path, stored)) || isUntouched(path, stored);
}

export class Work {
  constructor(contents, store, baseUrl) {
    Object.assign(this, { contents, store, baseUrl });
    // The edition of each notebook that was last set beside it, so that it is offered once.
    this.offered = new Notes("offered", baseUrl);
  }

  /** Every file that the student changed, made or uploaded. */
  async own() {
    const files = await this.store.files();
    for (const [path, file] of files) {
      if (await isUntouched(path.replace(NEW_VERSION_ENDING, ""), file)) files.delete(path);
    }
    return files;
  }

  async #makeFolders(path) {
    const names = path.split("/");
    for (let depth = 1; depth < names.length; depth++) {
      const folder = names.slice(0, depth).join("/");
      const found = await this.contents.get(folder, { content: false }).catch(() => null);
      if (!found) await this.contents.save(folder, { type: "directory", format: "json" });
    }
  }

  /** Writes under the first free name; returns it, or null if the same content is already there. */
  async writeBeside(path, suffix, file) {
    for (const name of namesBeside(path, suffix)) {
      const present = await this.store.get(name);
      if (present && areAlike(name, present, file)) return null;
      if (!present && (await this.store.swap(name, null, file))) return name;
    }
  }

  /**
   * Writes `file` over `stored`, which first goes beside it if it holds another tab's work.
   * `isWritten` is false if `stored` was no longer the latest; `beside` names the copy.
   */
  async replace(path, stored, file, ancestors) {
    let beside = null;
    if (!(await supersedes(path, file, ancestors, stored))) {
      beside = await this.writeBeside(path, OTHER_TAB, stored);
    }
    return { beside, isWritten: await this.store.swap(path, stored, file) };
  }

  /** Brings in the site's present `notebooks`; returns the new versions set beside changed ones. */
  async update(notebooks) {
    const files = await this.store.files();
    const stamps = [...files].map(([path, file]) => stampOf(path, file));
    const setBeside = [];
    for (const [path, file] of files) {
      const latest = notebooks[path];
      if (latest && stampOf(path, file)?.delivered === latest) continue;
      if ((await isUntouched(path, file)) && (await this.store.swap(path, file, null))) continue;
      // The folder of a part that the teacher withdrew is gone from the site.
      await this.#makeFolders(path);
      const isThere = stamps.some((stamp) => stamp?.path === path && stamp.delivered === latest);
      if (!latest || isThere || this.offered.get(path) === latest) continue;
      setBeside.push(await this.#offer(path, latest).catch(() => null));
    }
    return setBeside.filter(Boolean);
  }

  async #offer(path, latest) {
    const response = await fetch(`${this.baseUrl}files/${encodeURI(path)}`);
    const file = notebookFile(await response.json());
    // With no network, the service worker answers with an earlier edition.
    if (stampOf(path, file).delivered !== latest) return null;
    const name = await this.writeBeside(path, NEW_VERSION, file);
    this.offered.set(path, latest);
    return name;
  }

  /** Adds files without replacing any of the student's; says what became of each. */
  async bringBack(files) {
    const outcome = { placed: [], present: [], setBeside: [], refused: [] };
    for (const [path, bytes] of files) {
      const [fate, name] = await this.#add(path, fileOf(path, bytes)).catch(() => ["refused", path]);
      outcome[fate].push(name);
    }
    return outcome;
  }

  async #add(path, file) {
    await this.#makeFolders(path);
    const stored = await this.store.get(path);
    if (stored?.type === "directory") return ["refused", path];
    if (stored && areAlike(path, stored, file)) return ["present", path];
    const isFree = !stored || (await isUntouched(path, stored));
    if (isFree && (await this.store.swap(path, stored, file))) return ["placed", path];
    const name = await this.writeBeside(path, BROUGHT_BACK, file);
    return name ? ["setBeside", name] : ["present", path];
  }
}
