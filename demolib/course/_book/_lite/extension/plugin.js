// Ties the student's work, the bar and the address to JupyterLab.

import { Actions, newVersions } from "./actions.js";
import { addBar, paragraphs } from "./bar.js";
import { Status } from "./status.js";
import { Work } from "./work.js";

const WELCOME = "bienvenue.ipynb";
const WORKER_SECONDS = 10;
const SAVE_SECONDS = 1;
const NARROW_PIXELS = 900;

/** Python reads files through the service worker, so no kernel may start before it is there. */
async function workerInPlace(manager) {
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

/** Tabs are not restored: the address names the open document, and a reload reopens that one. */
function keepInAddress(path) {
  const address = new URL(location.href);
  if (!path || address.searchParams.get("path") === path) return;
  address.search = `?path=${encodeURIComponent(path).replaceAll("%2F", "/")}`;
  history.replaceState(history.state, "", address);
}

/** JupyterLab calls a document saved when a save ends, even if it changed in the meantime. */
function keepLateChanges(context) {
  let saving = 0;
  let changed = false;
  context.model.contentChanged.connect(() => (changed = true));
  context.saveState.connect((_, state) => {
    if (state === "started") {
      if (saving++ === 0) changed = false;
    } else {
      saving = Math.max(0, saving - 1);
      if (changed) context.model.dirty = true;
    }
  });
}

/** JupyterLab's own autosave waits ten times as long as the last save took, however long. */
async function keepSaving(context) {
  await context.ready;
  while (!context.isDisposed) {
    // A save that fails shows its own dialog, and the next turn tries again.
    if (context.model.dirty) await context.save().catch(() => {});
    await new Promise((done) => setTimeout(done, SAVE_SECONDS * 1000));
  }
}

export async function createPlugin(lab) {
  const { PageConfig } = await lab("@jupyterlab/coreutils");
  const { Dialog, showDialog } = await lab("@jupyterlab/apputils");
  const { Widget } = await lab("@lumino/widgets");
  const baseUrl = PageConfig.getBaseUrl();
  // Our own name, since JupyterLite's default has changed before. It must never change.
  PageConfig.setOption("contentsStorageName", `demolib ${new URL(baseUrl).pathname}`);
  const asked = new URL(location.href).searchParams.get("path") ?? WELCOME;
  // JupyterLite would open it too, and show an English error if it is gone.
  history.replaceState(history.state, "", location.pathname);

  const dialog = (title, items, buttons) =>
    showDialog({ title, body: new Widget({ node: paragraphs(items) }), buttons });
  const tell = (title, items) => dialog(title, items, [Dialog.okButton({ label: "Fermer" })]);
  const confirm = async (title, items, label) => {
    const buttons = [Dialog.warnButton({ label }), Dialog.cancelButton({ label: "Annuler" })];
    return (await dialog(title, items, buttons)).button.accept;
  };
  const reported = (action) => (...given) =>
    action(...given).catch((error) => tell("Cette action a échoué", [String(error)]));

  async function activate(app, drive, manager, menu, worker) {
    const { contents, kernels } = app.serviceManager;
    const storage = await drive.storage;
    await storage.ready();
    const work = new Work(contents, storage, baseUrl);
    // JupyterLab opens nothing until this function returns.
    const [renewed] = await Promise.all([work.update().catch(() => []), workerInPlace(worker)]);

    const contextOf = (widget) => widget && manager.contextForWidget(widget);
    const documents = () => [...new Set(Array.from(app.shell.widgets("main"), contextOf))].filter(Boolean);
    const session = () => app.shell.currentWidget?.sessionContext;
    const actions = new Actions({ work, drive, documents, tell, confirm });
    const show = addBar(app.shell, `${baseUrl}../index.html`, {
      download: reported(() => actions.download()),
      bringBack: reported((file) => actions.bringBack(file)),
      restart: reported(() => session().restartKernel()),
    });
    app.commands.addCommand("demolib:erase", {
      label: "Effacer mon travail de ce navigateur…",
      execute: reported(() => actions.erase()),
    });
    menu.fileMenu.addGroup([{ command: "demolib:erase" }], 90);
    document.addEventListener("visibilitychange", () => actions.saveAll().catch(() => {}));
    // Otherwise a browser short of room may erase the site's files on its own.
    const persist = () => navigator.storage?.persist?.();
    app.shell.node.addEventListener("keydown", persist, { once: true });

    const status = new Status();
    const watched = new WeakSet();
    const refresh = () => {
      for (const context of documents().filter((one) => !watched.has(one))) {
        watched.add(context);
        keepLateChanges(context);
        keepSaving(context);
      }
      keepInAddress(contextOf(app.shell.currentWidget)?.path);
      show(
        status.read({
          session: session(),
          kernels: [...kernels.running()].length,
          stored: storage.driver() === "asyncStorage",
          shared: Boolean(navigator.serviceWorker?.controller),
        }),
      );
    };
    app.restored.then(async () => {
      const found = await contents.get(asked, { content: false }).catch(() => null);
      const path = found?.type === "directory" || !found ? WELCOME : asked;
      await app.commands.execute("docmanager:open", { path });
      await app.commands.execute("filebrowser:go-to-path", { path, dontShowBrowser: true });
      if (innerWidth < NARROW_PIXELS) app.shell.collapseLeft();
      else app.shell.expandLeft();
      refresh();
      setInterval(refresh, 250);
      if (!found) await tell("Fichier introuvable", [`« ${asked} » n’est pas dans ce navigateur.`]);
      if (renewed.length) await tell("Nouvelle édition", [newVersions(renewed)]);
    });
  }

  return {
    id: "demolib:student-work",
    autoStart: true,
    requires: [
      (await lab("@jupyterlab/services")).IDefaultDrive,
      (await lab("@jupyterlab/docmanager")).IDocumentManager,
      (await lab("@jupyterlab/mainmenu")).IMainMenu,
      (await lab("@jupyterlite/apputils")).IServiceWorkerManager,
    ],
    activate,
  };
}
