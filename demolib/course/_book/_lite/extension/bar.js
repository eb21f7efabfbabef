// The strip above JupyterLab: the way back to the site, the status, and the student's work.

const SAVING = { saved: "✓ Enregistré", saving: "Enregistrement…" };

function element(tag, properties, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}

/** A dialog's body. A paragraph is a text, or a text followed by names; all of it stays text. */
export function paragraphs(items) {
  const nodes = items.filter(Boolean).flatMap((item) => {
    const [text, ...names] = [item].flat();
    const list = element("ul", {}, ...names.map((name) => element("li", {}, name)));
    return [element("p", {}, text), ...(names.length ? [list] : [])];
  });
  return element("div", { className: "demo-dialog" }, ...nodes);
}

const button = (label, onclick) => element("button", { type: "button", onclick }, label);

function setText(node, text) {
  if (node.textContent !== text) node.textContent = text;
}

/** Returns `show`, for what Status.read gives, and `notify`, for news that stays until closed. */
export function addBar(shell, home, { download, bringBack, keepOffline, restart }) {
  const picker = element("input", { type: "file", accept: ".zip", hidden: true });
  picker.onchange = () => {
    const [file] = picker.files;
    picker.value = "";
    if (file) bringBack(file);
  };
  const status = element("span", { role: "status" }, "Ouverture du cours…");
  // Outside the status, which a screen reader would read again at each change.
  const meter = element("progress", { ariaLabel: "Avancement", hidden: true });
  const figure = element("span", { className: "demo-figure" });
  const saved = element("span", { className: "demo-saved" });
  const stop = button("Redémarrer Python", restart);
  stop.hidden = true;
  const notices = element("div", { className: "demo-notices", ariaLive: "polite" });
  const bar = element(
    "aside",
    { className: "demo-bar", ariaLabel: "Votre travail" },
    element("a", { href: home }, "← Site du cours"),
    element("p", {}, status, " ", meter, " ", figure),
    stop,
    saved,
    button("Télécharger mon travail", download),
    button("Reprendre un travail…", () => picker.click()),
    button("Garder hors connexion", keepOffline),
    picker,
    notices,
  );
  const href = new URL("bar.css", import.meta.url);
  document.head.append(element("link", { rel: "stylesheet", href }));
  document.body.prepend(bar);
  new ResizeObserver(() => {
    shell.node.style.top = `${bar.offsetHeight}px`;
    shell.fit();
  }).observe(bar);

  const show = ({ state, message, progress, saving, isKept }) => {
    bar.toggleAttribute("data-kept", isKept);
    if (bar.dataset.state !== state) bar.dataset.state = state;
    if (bar.dataset.saving !== saving) bar.dataset.saving = saving;
    setText(status, message);
    setText(saved, SAVING[saving] ?? "Non enregistré");
    setText(figure, progress?.label ?? "");
    stop.hidden = state !== "running";
    meter.hidden = !progress;
    if (progress) meter.value = progress.done / (progress.total || 1);
  };
  const notify = (text) => {
    if ([...notices.children].some((notice) => notice.firstChild.textContent === text)) return;
    const notice = element("div", {}, element("span", {}, text), button("Compris", () => notice.remove()));
    notices.append(notice);
  };
  return { show, notify };
}
