// Each notebook has its own Python. Only the last few used, in all tabs together, keep theirs.

import { channelFor, uniqueName } from "./names.js";

const MOST_AWAKE = 3;

export class Kernels {
  #lastUsed = new Map();
  #asleep = new WeakSet();
  // For each other tab, when each of its running kernels was last used.
  #elsewhere = new Map();
  #name = uniqueName();
  #otherTabs;
  #told = "";

  /** `onWake` is called when a notebook gets a new Python, which knows none of its variables. */
  constructor(shell, baseUrl, onWake) {
    Object.assign(this, { shell, onWake });
    this.#otherTabs = channelFor("kernels", baseUrl);
    this.#otherTabs.onmessage = ({ data }) => {
      this.#elsewhere.set(data.tab, data.times);
      this.review();
    };
    addEventListener("pagehide", () => this.#tell([]));
    shell.currentChanged.connect(() => this.#use(shell.currentWidget));
    for (const type of ["pointerdown", "keydown"]) {
      const use = ({ target }) => shell.currentWidget?.node.contains(target) && this.#use(shell.currentWidget);
      shell.node.addEventListener(type, use, true);
    }
  }

  isAsleep(session) {
    return this.#asleep.has(session);
  }

  #use(widget) {
    const session = widget?.sessionContext;
    if (!session || session.isDisposed) return;
    this.#lastUsed.set(session, Date.now());
    if (!this.#asleep.delete(session)) return;
    session.changeKernel({ name: session.specsManager.specs.default }).catch(() => {});
    this.onWake();
  }

  #tell(times) {
    if (times.join() !== this.#told) this.#otherTabs.postMessage({ tab: this.#name, times });
    this.#told = times.join();
  }

  /** Stops the kernels that are too many. One that is running a cell is left to finish it. */
  review() {
    for (const session of this.#lastUsed.keys()) {
      if (session.isDisposed) this.#lastUsed.delete(session);
    }
    // A tab opened in the background starts a kernel, though nothing in it ever gets the focus.
    for (const { sessionContext } of this.shell.widgets("main")) {
      if (sessionContext?.isDisposed === false && !this.#lastUsed.has(sessionContext)) this.#lastUsed.set(sessionContext, Date.now());
    }
    const awake = [...this.#lastUsed].filter(([session]) => session.session && !this.isAsleep(session));
    const times = awake.map(([, time]) => time);
    this.#tell(times);
    const everywhere = [times, ...this.#elsewhere.values()].flat();
    for (const [session, time] of awake) {
      const usedSince = everywhere.filter((other) => other > time).length;
      if (usedSince < MOST_AWAKE || session.kernelDisplayStatus === "busy") continue;
      this.#asleep.add(session);
      session.shutdown().catch(() => {});
    }
  }
}
