// Runs axe-core, and returns its serious and critical faults with the text styles that it examined.
// The two colour rules take seconds a page, so they see one element of each style not in `known`.
async ({ theme, known, structure }) => {
  document.documentElement.dataset.theme = theme;
  await new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)));
  document.getAnimations().forEach((animation) => animation.finish());

  const backdrops = new Map([[null, ""]]);
  const backdrop = (node) => {
    if (!backdrops.has(node)) {
      const { backgroundColor, opacity } = getComputedStyle(node);
      const clear = backgroundColor === "rgba(0, 0, 0, 0)" && opacity === "1";
      backdrops.set(node, backdrop(node.parentElement) + (clear ? "" : backgroundColor + opacity));
    }
    return backdrops.get(node);
  };
  const styles = new Map();
  for (const node of document.body.querySelectorAll("*")) {
    const written = [...node.childNodes].some((child) => /\p{L}{2}|\d/u.test(child.nodeValue ?? ""));
    if (written && node.checkVisibility({ visibilityProperty: true })) {
      const { color, fontSize, fontWeight, textDecorationLine } = getComputedStyle(node);
      const { left, right } = node.getBoundingClientRect();
      const link = node.closest("a");
      const setting = link && [link.parentElement.tagName, getComputedStyle(link).textDecorationLine];
      const key = [node.tagName, color, fontSize, fontWeight, textDecorationLine, setting, backdrop(node)].join();
      if (left >= 0 && right <= innerWidth && !known.includes(key)) styles.set(key, link ?? node);
    }
  }

  const colours = ["color-contrast", "link-in-text-block"];
  const others = { rules: Object.fromEntries(colours.map((id) => [id, { enabled: false }])) };
  const runs = [];
  if (structure) runs.push([document, others]);
  if (styles.size) runs.push([[...styles.values()], { runOnly: colours }]);
  const faults = [];
  for (const [context, options] of runs) {
    const result = await axe.run(context, { resultTypes: ["violations"], preload: false, ...options });
    for (const { id, impact, nodes } of result.violations) {
      if (["serious", "critical"].includes(impact)) {
        faults.push(`${id}: ${nodes[0].html} ${nodes[0].failureSummary}`);
      }
    }
  }
  return { faults, styles: [...styles.keys()] };
};
