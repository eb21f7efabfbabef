// Keeps the edition in the browser. edition.json gives each file's digest, and is asked for as a
// page opens. A kept file with that digest needs no network; any other is fetched, and kept if it
// has it. JupyterLite's own worker handles Python's access to the student's files.

const SCOPE = self.registration.scope;
const SITE_CACHE = `demolib site ${SCOPE}`;
const FORMER_CACHE = `demolib ${SCOPE}`;
const EDITION = `${SCOPE}edition.json`;
// A network that has not answered by then is taken to be down.
const PATIENCE_SECONDS = 5;

// A promise of the edition's files. The browser stops an idle worker, which then reads them again.
let listing;

async function kept(address) {
  try {
    return await (await caches.open(SITE_CACHE)).match(address);
  } catch {
    return undefined;
  }
}

/** A full disk only costs another download. */
async function keep(address, body, headers) {
  try {
    await (await caches.open(SITE_CACHE)).put(address, new Response(body, { headers }));
  } catch {}
}

async function keptListing() {
  return (await (await kept(EDITION))?.json())?.files ?? {};
}

async function forgetAllBut(files) {
  const cache = await caches.open(SITE_CACHE);
  for (const { url } of await cache.keys()) {
    if (url !== EDITION && !(pathOf(url) in files)) await cache.delete(url);
  }
}

async function latestListing() {
  try {
    const signal = (await kept(EDITION)) && AbortSignal.timeout(PATIENCE_SECONDS * 1000);
    const text = await (await fetch(EDITION, { cache: "no-cache", signal })).text();
    // This also fails on a campus's log-in page.
    const { files } = JSON.parse(text);
    if (!files) throw new Error("Not an edition");
    if (text !== (await (await kept(EDITION))?.text())) {
      // On a full disk, no list is better than the last edition's.
      await (await caches.open(SITE_CACHE)).delete(EDITION);
      await keep(EDITION, text, { "Content-Type": "application/json" });
      await forgetAllBut(files);
    }
    return files;
  } catch {
    return keptListing();
  }
}

function pathOf(address) {
  const path = decodeURIComponent(address.slice(SCOPE.length).split(/[?#]/)[0]);
  return path === "" || path.endsWith("/") ? `${path}index.html` : path;
}

/** Keeps a file if it is the edition's own, whole; says whether it is. */
async function keepIfRight(path, body, type, digest) {
  const bytes = new Uint8Array(await crypto.subtle.digest("SHA-256", await body.arrayBuffer()));
  const found = Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
  if (found !== digest) return false;
  await keep(SCOPE + encodeURI(path), body, { "Content-Type": type, Digest: digest });
  return true;
}

/** The browser's own cache comes first: it has what the first page loaded before this worker. */
async function whole(path, digest) {
  for (const cache of ["force-cache", "reload", "reload"]) {
    try {
      const response = await fetch(SCOPE + encodeURI(path), { cache });
      const [body, type] = [await response.blob(), response.headers.get("Content-Type") ?? ""];
      const answer = new Response(body, { status: response.status, headers: { "Content-Type": type } });
      if (await keepIfRight(path, body, type, digest)) return answer;
      if (cache === "force-cache" || response.status >= 500) continue;
      // The site has changed since the page opened. The next kernel must be as new as this file.
      listing = latestListing();
      return answer;
    } catch {}
  }
  throw new Error(`Cannot fetch ${path}`);
}

async function file(request) {
  const path = pathOf(request.url);
  const files = await (listing ??= keptListing());
  const copy = await kept(SCOPE + encodeURI(path));
  if (!(path in files)) {
    // JupyterLite asks the site for a listing of the student's own folders too.
    const isOwnFolder = path.startsWith("api/contents/") && "api/contents/all.json" in files;
    return isOwnFolder ? new Response(null, { status: 404 }) : (copy ?? fetch(request));
  }
  const { digest } = files[path];
  if (copy?.headers.get("Digest") === digest) return copy;
  // With no network, an earlier edition's file is better than none.
  return whole(path, digest).catch(() => copy ?? Response.error());
}

async function page(request) {
  listing = latestListing();
  const fromSite = fetch(request);
  const late = new Promise((done) => setTimeout(done, PATIENCE_SECONDS * 1000));
  const answer = await Promise.race([fromSite.catch(() => null), late]);
  // A private site sends to its log-in page.
  if (answer?.type === "opaqueredirect") return answer;
  const isOurs = pathOf(request.url) in (await listing);
  return isOurs ? file(request) : fromSite;
}

self.addEventListener("fetch", (event) => {
  const { request } = event;
  if (request.method !== "GET" || !request.url.startsWith(SCOPE)) return;
  if (request.mode === "navigate") event.respondWith(page(request));
  // The kernel keeps its archives itself, and wants to see them come. No worker is to be in the way.
  else if (request.cache === "no-store") event.stopImmediatePropagation();
  else event.respondWith(file(request));
});
self.addEventListener("activate", (event) => {
  listing = latestListing();
  event.waitUntil(caches.delete(FORMER_CACHE).catch(() => {}));
});
// A forced reload bypasses the worker, without which Python cannot read the student's files.
self.addEventListener("message", (event) => {
  listing = latestListing();
  event.waitUntil(self.clients.claim());
});

importScripts("jupyterlite-worker.js");
