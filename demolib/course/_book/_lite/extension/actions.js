// What the student can do with their work: download it, bring it back, keep the course, erase it.

import { ArchiveError, archiveOf, filesOf } from "./archive.js";

const counted = (count, one, many) => `${count} ${count > 1 ? many : one}`;

const OFFLINE = {
  kept: "Tous les notebooks du cours sont dans ce navigateur : cette page s’ouvre maintenant sans connexion.",
  cut: "Le cours n’a pas pu être téléchargé en entier. Vérifiez la connexion, puis cliquez de nouveau.",
  full: "Ce navigateur n’a pas pu garder tout le cours : il manque de place, ou le site vient de changer. Rechargez la page.",
  impossible: "Le cours ne peut pas être gardé : le site n’est pas en HTTPS, ou la navigation est privée.",
};

export class Actions {
  /** `tell` and `confirm` show a dialog, and `notify` a line in the bar. */
  constructor({ work, saving, offline, notebooks, onFilesChanged, eraseAll, tell, confirm, notify }) {
    Object.assign(this, { work, saving, offline, notebooks, onFilesChanged, eraseAll, tell, confirm, notify });
  }

  async download() {
    const files = await this.saving.everything();
    if (files.size === 0) {
      return this.tell("Rien à télécharger", ["Vous n’avez encore modifié aucun notebook."]);
    }
    const link = document.createElement("a");
    link.href = URL.createObjectURL(archiveOf(files));
    link.download = `mon-travail-${new Date().toLocaleDateString("sv")}.zip`;
    link.click();
  }

  async bringBack(file) {
    let files;
    try {
      files = await filesOf(file);
    } catch (error) {
      if (!(error instanceof ArchiveError)) throw error;
      return this.tell("Ce fichier ne peut pas être repris", [error.message]);
    }
    await this.saving.saveAll();
    const { placed, present, setBeside, refused } = await this.work.bringBack(files);
    const renewed = await this.work.update(this.notebooks).catch(() => []);
    // Open documents show what has taken their place.
    await this.saving.saveAll();
    this.saving.tellOtherTabs();
    this.onFilesChanged();
    return this.tell("Votre travail est repris", [
      `${counted(placed.length, "fichier remis à sa place", "fichiers remis à leur place")}.`,
      present.length > 0 && `${counted(present.length, "était déjà là", "étaient déjà là")}.`,
      setBeside.length > 0 && [
        "Ce navigateur avait déjà une autre version de votre travail. Elle est conservée, et " +
          "celle du fichier est à côté :",
        ...setBeside,
      ],
      refused.length > 0 && ["Ces fichiers n’ont pas pu être enregistrés :", ...refused],
      renewed.length > 0 && newVersions(renewed),
    ]);
  }

  async keepOffline() {
    if (this.offline.progress) return;
    this.notify(OFFLINE[this.offline.isPossible ? await this.offline.keepAll() : "impossible"]);
  }

  async erase() {
    const hasWork = (await this.saving.everything()).size > 0;
    if (hasWork) await this.download();
    const warning = hasWork
      ? "Votre travail vient d’être téléchargé. Vérifiez que vous avez bien ce fichier, et " +
        "emportez-le : une fois effacé d’ici, il n’en restera pas d’autre copie."
      : "Ce navigateur ne contient aucun travail.";
    if (await this.confirm("Effacer mon travail de ce navigateur ?", [warning], "Effacer")) {
      await this.eraseAll();
    }
  }
}

export function bothVersions(path) {
  return (
    "Ce fichier a été modifié dans deux onglets à la fois. Rien n’est perdu : l’autre version est " +
    `à côté, dans « ${path.split("/").pop()} ».`
  );
}

export function newVersions(paths) {
  return ["Le cours a changé. Votre travail est conservé, et la nouvelle version est à côté :", ...paths];
}
