// Ties the student's work, the bar and the address to JupyterLab.

import { Actions, bothVersions, newVersions } from "./actions.js";
import { addBar, paragraphs } from "./bar.js";
import { Drafts } from "./drafts.js";
import { addGuards } from "./guards.js";
import { Kernels } from "./kernels.js";
import { channelFor, storageName, uniqueName } from "./names.js";
import { noteWorkerVersion, Offline, workerInPlace } from "./offline.js";
import { Saving } from "./saving.js";
import { Status } from "./status.js";
import { Store } from "./store.js";
import { Work } from "./work.js";

const WELCOME = "bienvenue.ipynb";
const KERNEL_PLUGIN = "@jupyterlite/pyodide-kernel-extension:kernel";
const NARROW_PIXELS = 900;
const REFRESH_SECONDS = 0.25;
const UNREADABLE =
  "Le stockage de ce navigateur ne répond pas : seuls les notebooks ouverts ont pu être " +
  "téléchargés. Gardez ce fichier, rechargez la page, puis téléchargez de nouveau.";
const WOKEN =
  "Pour ménager la mémoire, Python avait été arrêté dans ce notebook, et a oublié ses variables : " +
  "exécutez de nouveau ses cellules depuis le début.";

/** Tabs are not restored: the address names the open document, and a reload reopens that one. */
function keepInAddress(path) {
  const address = new URL(location.href);
  if (!path || address.searchParams.get("path") === path) return;
  address.search = `?path=${encodeURIComponent(path).replaceAll("%2F", "/")}`;
  history.replaceState(history.state, "", address);
}

/** Returns a channel that this tab's kernels, and no others, report their start on. */
function listenToKernels(PageConfig) {
  const channel = new BroadcastChannel(uniqueName());
  const settings = JSON.parse(PageConfig.getOption("litePluginSettings"));
  settings[KERNEL_PLUGIN].loadPyodideOptions.progressChannel = channel.name;
  PageConfig.setOption("litePluginSettings", JSON.stringify(settings));
  return channel;
}

async function dialogsOf(lab) {
  const { Dialog, showDialog } = await lab("@jupyterlab/apputils");
  const { Widget } = await lab("@lumino/widgets");
  const dialog = (title, items, buttons) =>
    showDialog({ title, body: new Widget({ node: paragraphs(items) }), buttons });
  const tell = (title, items) => dialog(title, items, [Dialog.okButton({ label: "Fermer" })]);
  const confirm = async (title, items, label) => {
    // The last button has the focus.
    const buttons = [Dialog.warnButton({ label }), Dialog.cancelButton({ label: "Annuler" })];
    return (await dialog(title, items, buttons)).button.accept;
  };
  return { tell, confirm };
}

/** Returns what erases the work. Other tabs start afresh too, or they would save it again. */
function eraser({ drive, work, drafts, documents, baseUrl }) {
  const closeAll = () => documents().forEach((context) => context.dispose());
  const otherTabs = channelFor("erased", baseUrl);
  otherTabs.onmessage = () => {
    closeAll();
    location.assign(location.pathname);
  };
  return async () => {
    otherTabs.postMessage("erased");
    drafts.notes.clear();
    work.offered.clear();
    closeAll();
    await drive.clearStorage();
    location.assign(location.pathname);
  };
}

/** Opens the file that the address names; returns false if there is none. */
async function openFirst(app, asked) {
  const found = await app.serviceManager.contents.get(asked, { content: false }).catch(() => null);
  const path = found?.type === "directory" || !found ? WELCOME : asked;
  // JupyterLab tells why a file does not open.
  await app.commands.execute("docmanager:open", { path }).catch(() => {});
  await app.commands.execute("filebrowser:go-to-path", { path, dontShowBrowser: true });
  if (innerWidth < NARROW_PIXELS) app.shell.collapseLeft();
  else app.shell.expandLeft();
  return Boolean(found);
}

export async function createPlugin(lab) {
  const { PageConfig } = await lab("@jupyterlab/coreutils");
  const { tell, confirm } = await dialogsOf(lab);
  const baseUrl = PageConfig.getBaseUrl();
  // Our own name, since JupyterLite's default has changed before.
  PageConfig.setOption("contentsStorageName", storageName(baseUrl));
  noteWorkerVersion(baseUrl, PageConfig.getOption("appVersion"));
  const status = new Status(listenToKernels(PageConfig));
  const asked = new URL(location.href).searchParams.get("path") ?? WELCOME;
  // JupyterLite would open it too, and show an English error if it is gone.
  history.replaceState(history.state, "", location.pathname);
  const reported = (action) => (...given) =>
    action(...given).catch((error) => tell("Cette action a échoué", [String(error)]));

  async function activate(app, drive, manager, menu, worker) {
    const contextOf = (widget) => widget && manager.contextForWidget(widget);
    const documents = () => [...new Set(Array.from(app.shell.widgets("main"), contextOf))].filter(Boolean);
    // In a tab opened in the background, no document is current until the student comes.
    const shown = () => app.shell.currentWidget ?? [...app.shell.widgets("main")].find((one) => one.isVisible);
    const session = () => shown()?.sessionContext;
    const onFilesChanged = () => app.restored.then(() => app.commands.execute("filebrowser:refresh"));
    const { show, notify } = addBar(app.shell, `${baseUrl}../index.html`, {
      download: reported(() => actions.download()),
      bringBack: reported((file) => actions.bringBack(file)),
      keepOffline: reported(() => actions.keepOffline()),
      restart: reported(() => session().restartKernel()),
    });
    const onConflict = (path) => {
      notify(bothVersions(path));
      onFilesChanged();
    };

    addGuards(app, drive, manager, tell);
    const storage = await drive.storage;
    await storage.ready();
    const work = new Work(app.serviceManager.contents, new Store(storage, baseUrl), baseUrl);
    const drafts = new Drafts(work, baseUrl);
    const onUnreadable = () => notify(UNREADABLE);
    const saving = new Saving({ registry: app.docRegistry, work, drafts, baseUrl, onConflict, onUnreadable });
    const kernels = new Kernels(app.shell, baseUrl, () => notify(WOKEN));
    const [edition] = await Promise.all([
      fetch(`${baseUrl}edition.json`).then((response) => response.json()).catch(() => null),
      saving.recover(),
      workerInPlace(worker),
    ]);
    // JupyterLab opens nothing until this function returns.
    const renewed = await work.update(edition?.notebooks).catch(() => []);
    const offline = new Offline(edition?.files ?? {}, baseUrl);
    const actions = new Actions({
      work, saving, offline, onFilesChanged, tell, confirm, notify,
      notebooks: edition?.notebooks,
      eraseAll: eraser({ drive, work, drafts, documents, baseUrl }),
    });

    app.commands.addCommand("demolib:erase", {
      label: "Effacer mon travail de ce navigateur…",
      execute: reported(() => actions.erase()),
    });
    menu.fileMenu.addGroup([{ command: "demolib:erase" }], 90);
    // Otherwise a browser short of room may erase the site's files on its own. Firefox asks the
    // student first, so not while they type.
    app.shell.node.addEventListener("pointerup", () => navigator.storage?.persist?.(), { once: true });

    const refresh = () => {
      keepInAddress(contextOf(shown())?.path);
      kernels.review();
      const now = status.read({
        saving: saving.state,
        session: session(),
        isAsleep: kernels.isAsleep(session()),
        isIncomplete: "incomplete" in document.documentElement.dataset,
        keeping: offline.progress,
        isShared: Boolean(navigator.serviceWorker?.controller),
      });
      show({ ...now, isKept: offline.isFilled });
      // Python has the line and the processor first.
      if (now.state !== "loading") offline.start();
    };
    app.restored.then(async () => {
      const isFound = await openFirst(app, asked).catch(() => true);
      dispatchEvent(new Event("demolib:open"));
      refresh();
      setInterval(refresh, REFRESH_SECONDS * 1000);
      // Otherwise the bar would say « Enregistré » until its next turn.
      saving.onBehind = refresh;
      if (!isFound) await tell("Fichier introuvable", [`« ${asked} » n’est pas dans ce navigateur.`]);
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
