// The first script of the page, written into it. A cut download is tried again, then explained.
// JupyterLab would wait for ever, or open without the part that it lacks.
(() => {
  const ATTEMPTS = 3;
  const RELOADS = "demolib reloads";
  const LOAD_ERROR = /dynamically imported module|module script failed|Loading chunk/i;
  const FROM_DISK =
    "Cette partie du site ne s’ouvre pas depuis le disque : il lui faut un serveur. Dans le " +
    "dossier du site, tapez « python3 -m http.server » (sous Windows, « py -m http.server »), " +
    "puis ouvrez http://localhost:8000.";
  const CUT =
    "Le cours n’a pas pu être téléchargé en entier. Vérifiez la connexion, puis rechargez la " +
    "page. Votre travail reste dans ce navigateur.";
  const [address, edition] = [location.href, new URL("..", location.href).href];
  const pause = (seconds) => new Promise((done) => setTimeout(done, seconds * 1000));
  const cover = Object.assign(document.createElement("p"), { role: "alert" });
  cover.style = "position:fixed;inset:0;z-index:99999;margin:0;padding:30vh 15vw;background:#fff;color:#000;font:18px/1.5 sans-serif";
  let isOpen = false;

  function explain(text) {
    cover.textContent = text;
    document.documentElement.append(cover);
  }
  if (location.protocol === "file:") {
    addEventListener("DOMContentLoaded", () => (document.body.textContent = FROM_DISK));
    return;
  }

  /** Counts this reload, and says whether it is allowed. */
  function mayReload() {
    try {
      const reloads = Number(sessionStorage.getItem(RELOADS)) + 1;
      sessionStorage.setItem(RELOADS, reloads % ATTEMPTS);
      return reloads < ATTEMPTS;
    } catch {
      return false;
    }
  }

  function noteIncomplete() {
    const { dataset } = document.documentElement;
    if ("incomplete" in dataset) return;
    // Once the course is open the student may be typing, and the bar says it.
    dataset.incomplete = "";
    if (isOpen) return;
    if (mayReload()) {
      history.replaceState(null, "", address);
      location.reload();
    } else {
      explain(CUT);
    }
  }

  addEventListener("demolib:incomplete", noteIncomplete);
  addEventListener("unhandledrejection", ({ reason }) => LOAD_ERROR.test(reason?.message) && noteIncomplete());
  const isOurs = (node) => (node.src ?? node.href ?? "").startsWith(edition);
  const isCode = (node) => node.matches?.("script, link[rel=stylesheet]");
  addEventListener("error", ({ target }) => isCode(target) && isOurs(target) && noteIncomplete(), true);
  addEventListener("demolib:open", () => {
    isOpen = true;
    cover.remove();
    try {
      sessionStorage.removeItem(RELOADS);
    } catch {
      // Then nothing was counted.
    }
  });

  const plainFetch = fetch;
  async function fetchWhole(url) {
    for (let attempt = 1; attempt <= ATTEMPTS; attempt++) {
      try {
        const response = await plainFetch(url, { cache: "no-cache" });
        if (response.status < 500) return new Response(await response.blob(), response);
      } catch {
        // It was cut.
      }
      await pause(attempt / 4);
    }
    // Whoever asked for a notebook, or for the course to keep, says what is wrong with it.
    if (!isOpen && !url.startsWith(`${edition}files/`)) noteIncomplete();
    return new Response(null, { status: 503 });
  }
  window.fetch = (resource, options) => {
    const { url, method } = resource instanceof Request ? resource : new Request(resource, { method: options?.method });
    return method === "GET" && url.startsWith(edition) ? fetchWhole(url) : plainFetch(resource, options);
  };

  // offline.js reads the whole list.
  performance.setResourceTimingBufferSize(5000);
  let received = 0;
  new PerformanceObserver((list) => {
    for (const entry of list.getEntries()) received += entry.transferSize;
    const line = document.querySelector(".jupyterlite-loading-indicator-text");
    if (line && received > 1e6) line.textContent = `Ouverture du cours… ${Math.floor(received / 1e6)} Mo reçus`;
  }).observe({ type: "resource" });
})();
