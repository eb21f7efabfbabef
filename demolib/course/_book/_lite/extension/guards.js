// Where JupyterLite would silently put one file over another, or fail without saying why.

const UNTITLED = /(?:^|\/)untitled(?: folder)?(\d*)(?:\.[^/]*)?$/i;

/** Python may replace a file, as anywhere. A student who renames one does not mean to. */
function guardRenaming(registry, manager, contents, tell) {
  const refuseIfTaken = async (path) => {
    const found = await contents.get(path, { content: false }).catch(() => null);
    if (found) throw new Error(`« ${path} » existe déjà : choisissez un autre nom.`);
  };
  const rename = manager.rename.bind(manager);
  manager.rename = async (from, to) => {
    if (from !== to) await refuseIfTaken(to);
    return rename(from, to);
  };
  // Renaming from a document's tab takes another way, and shows no error.
  const createNew = (_, context) => {
    context.rename = async (name) => {
      const path = context.path.replace(/[^/]*$/, () => name);
      await manager.rename(context.path, path).catch((error) => tell("Le nom n’a pas changé", [error.message]));
    };
  };
  for (const factory of registry.widgetFactories()) registry.addWidgetExtension(factory.name, { createNew });
}

/** A new file takes its number from a counter, which knows nothing of files brought back. */
function guardNewFiles(drive) {
  const newUntitled = drive.newUntitled.bind(drive);
  drive.newUntitled = async (options) => {
    const names = await (await drive.storage).keys();
    const numbers = names.map((name) => name.match(UNTITLED)).filter(Boolean).map(([, digits]) => Number(digits));
    const counters = await drive.counters;
    await counters.setItem(options?.type ?? "notebook", Math.max(-1, ...numbers));
    return newUntitled(options);
  };
}

/** JupyterLab makes a checkpoint as it opens a file, and would open nothing on a full disk. */
function guardCheckpoints(drive) {
  const createCheckpoint = drive.createCheckpoint.bind(drive);
  drive.createCheckpoint = (path) => createCheckpoint(path).catch(() => null);
}

/** A file that the site lists, and that cannot be had, is not a missing file. */
function explainUnreachable(drive) {
  const get = drive.get.bind(drive);
  drive.get = async (path, options) => {
    try {
      return await get(path, options);
    } catch (error) {
      const isListed = options?.content && (await get(path, { content: false }).catch(() => null));
      if (!isListed || error.response?.status !== 404) throw error;
      throw new Error(
        `« ${path} » n’est pas encore dans ce navigateur, et le site du cours ne répond pas. ` +
          "Une fois la connexion revenue, « Garder hors connexion » télécharge tout le cours.",
      );
    }
  };
}

export function addGuards(app, drive, manager, tell) {
  app.started.then(() => guardRenaming(app.docRegistry, manager, app.serviceManager.contents, tell));
  guardNewFiles(drive);
  guardCheckpoints(drive);
  explainUnreachable(drive);
}
