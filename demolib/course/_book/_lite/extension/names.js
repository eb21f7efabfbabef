// Where a course keeps things in the browser. Each name holds its address: a host may serve several.

/** Of the student's database, and the start of the other names. It must never change. */
export const storageName = (baseUrl) => `demolib ${new URL(baseUrl).pathname}`;

/** service-worker.js spells the name of its own cache, "site", in the same way. */
export const cacheName = (purpose, baseUrl) => `demolib ${purpose} ${baseUrl}`;

export const uniqueName = () => crypto.getRandomValues(new Uint32Array(2)).join("-");

/** A way for the tabs of one course to talk about one subject. */
export const channelFor = (subject, baseUrl) => new BroadcastChannel(`${storageName(baseUrl)} ${subject}`);

/** Small notes in localStorage, which a browser may refuse: then nothing is remembered. */
export class Notes {
  constructor(subject, baseUrl) {
    this.prefix = `${storageName(baseUrl)} ${subject} `;
  }

  get(name) {
    return attempt(() => localStorage.getItem(this.prefix + name)) ?? null;
  }

  set(name, text) {
    attempt(() => localStorage.setItem(this.prefix + name, text));
  }

  remove(name) {
    attempt(() => localStorage.removeItem(this.prefix + name));
  }

  names() {
    const keys = attempt(() => Object.keys(localStorage)) ?? [];
    return keys.filter((key) => key.startsWith(this.prefix)).map((key) => key.slice(this.prefix.length));
  }

  clear() {
    for (const name of this.names()) this.remove(name);
  }
}

export function attempt(action) {
  try {
    return action();
  } catch {
    return undefined;
  }
}
