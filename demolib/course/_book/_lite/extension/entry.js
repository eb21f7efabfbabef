// The container that JupyterLab expects of an extension, written by hand to need no bundler.
{
  const plugin = new URL("plugin.js", document.currentScript.src);
  let shared;

  const lab = async (name) => {
    const [version] = Object.values(shared[name]).filter((one) => !/myst|widgets/.test(one.from));
    return (await version.get())();
  };

  window._JUPYTERLAB ??= {};
  window._JUPYTERLAB.demolib = {
    init(scope) {
      shared = scope;
    },
    async get() {
      const { createPlugin } = await import(plugin).catch((error) => {
        // JupyterLab would open without us, and save nothing. opening.js listens for this.
        dispatchEvent(new Event("demolib:incomplete"));
        throw error;
      });
      const created = await createPlugin(lab);
      return () => ({ __esModule: true, default: created });
    },
  };
}
