// The one thing that the student needs to know at this moment.

const LONG_RUN_SECONDS = 15;
// A kernel that has given no first sign, or no further one, for this long will not start.
const SECONDS_TO_BEGIN = 25;
const SECONDS_TO_GO_ON = 120;

const DOWNLOAD_NOW = "Cliquez sur « Télécharger mon travail » avant de partir.";
const MESSAGES = {
  refused: `Ce navigateur refuse d’enregistrer : votre travail sera perdu avec la page. ${DOWNLOAD_NOW}`,
  full: `Le disque ou l’espace de ce navigateur est plein : rien ne s’enregistre plus. ${DOWNLOAD_NOW}`,
  broken: `Le stockage de ce navigateur est en panne : rien ne s’enregistre plus. ${DOWNLOAD_NOW}`,
  incomplete: "Une partie du cours n’a pas pu être téléchargée. Vérifiez la connexion, puis rechargez la page.",
  failed: "Python n’a pas pu démarrer. Vérifiez la connexion, fermez d’autres onglets, puis rechargez la page.",
  interrupted:
    "Le téléchargement de Python est interrompu, et reprendra tout seul. Vérifiez la connexion ; " +
    "si cela dure, rechargez la page.",
  loading: "Python se charge. Commencez à lire sans l’attendre.",
  running:
    "Ce calcul est long. Si c’est une boucle sans fin, le bouton ■ ne l’arrêtera pas : " +
    "redémarrez Python. Votre texte et votre code sont conservés.",
  asleep: "Python est arrêté ici, pour ménager la mémoire. Cliquez dans le notebook pour le relancer.",
  keeping: "Le reste du cours se télécharge, pour servir hors connexion.",
  unshared:
    "Votre travail reste dans ce navigateur : téléchargez-le à chaque séance. Python ne pourra " +
    "pas lire vos fichiers, car le site n’est pas en HTTPS ou la navigation est privée.",
  ready: "Votre travail reste dans ce navigateur seulement : téléchargez-le à chaque séance.",
};

function inMegabytes({ done, total }) {
  return { done, total, label: `${Math.floor(done / 1e6)} Mo sur ${Math.ceil(total / 1e6)}` };
}

function progressOf({ stage, done, total }) {
  if (stage === "downloading") return inMegabytes({ done, total });
  if (stage === "starting") return { done, total, label: `démarrage, étape ${done} sur ${total}` };
  return null;
}

export class Status {
  #phases = new WeakMap();
  #news = {};

  /** `kernelNews` is the channel on which python/start.js says how far it is. */
  constructor(kernelNews) {
    kernelNews.onmessage = ({ data }) => (this.#news = { ...data, time: Date.now() });
  }

  /** Notes since when a kernel has been loading, or running one and the same cell. */
  #phase(session) {
    if (!this.#phases.has(session)) {
      const restart = () => (this.#phases.get(session).since = Date.now());
      this.#phases.set(session, { name: "", since: Date.now() });
      session.statusChanged.connect(restart);
    }
    const status = session.kernelDisplayStatus;
    const isStarting = !session.hasNoKernel && !["idle", "busy", "dead"].includes(status);
    const loading = isStarting || !session.isReady;
    const name = loading ? "loading" : status;
    const phase = this.#phases.get(session);
    if (phase.name !== name) Object.assign(phase, { name, since: Date.now() });
    return phase;
  }

  #whileLoading(since) {
    const { stage, time = 0 } = this.#news;
    const patience = stage ? SECONDS_TO_GO_ON : SECONDS_TO_BEGIN;
    const isSilent = Date.now() - Math.max(since, time) > patience * 1000;
    if (stage === "failed" || isSilent) return { state: "failed" };
    if (stage === "interrupted") return { state: "interrupted" };
    return { state: "loading", progress: progressOf(this.#news) };
  }

  #state({ saving, session, isAsleep, isIncomplete, keeping, isShared }) {
    const { name, since } = session ? this.#phase(session) : {};
    if (name === "busy" && Date.now() - since > LONG_RUN_SECONDS * 1000) return { state: "running" };
    if (saving in MESSAGES) return { state: saving };
    if (isIncomplete) return { state: "incomplete" };
    if (isAsleep) return { state: "asleep" };
    if (name === "dead") return { state: "failed" };
    if (name === "loading") return this.#whileLoading(since);
    if (keeping) return { state: "keeping", progress: inMegabytes(keeping) };
    return { state: isShared ? "ready" : "unshared" };
  }

  read(facts) {
    const { state, progress } = this.#state(facts);
    return { state, progress, message: MESSAGES[state], saving: facts.saving };
  }
}
