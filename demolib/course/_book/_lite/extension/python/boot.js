// Starts Pyodide over the course's archives. It needs nothing of a browser: the tests run it on Node.

import { mount } from "./archives.js";

export const BYTE_CODE = "/var/byte-code";
// Not above site-packages, or Python would lay the libraries' warnings on the student's cell.
const STANDARD_LIBRARY = "/lib/standard";
// Pyodide writes no byte code, not even of its own start. demolib._browser turns the collector on.
const EARLIEST_CODE = "import gc, sys\nsys.dont_write_bytecode = False\ngc.disable()\n";
// What a kernel imports as it starts, in order.
const STEPS = ["numpy", "scipy", "IPython", "micropip", "pandas", "matplotlib"];

function reportImports(FS, report) {
  let done = 0;
  FS.trackingDelegate.onOpenFile = (path) => {
    const step = STEPS.findIndex((name) => path.includes(`/site-packages/${name}/`)) + 1;
    if (step <= done) return;
    done = step;
    report({ stage: "starting", done, total: STEPS.length + 1 });
  };
}

/**
 * `lock` is the content of pyodide-lock.json, and `archive(name)` promises a file that it lists.
 * `byteCode` promises an archive of what an earlier kernel compiled, or nothing.
 * `watchFiles` gets the file system before Python starts.
 */
export async function boot({ loadPyodide, createModule, options, lock, archive, byteCode, watchFiles, report }) {
  const packages = `/lib/python${lock.info.python}/site-packages`;
  const [standardLibrary, compiled] = await Promise.all([archive(lock.start.library.file_name), byteCode]);
  let runtime;
  const mountFirstFiles = (module) => {
    runtime = module;
    mount(runtime, standardLibrary, STANDARD_LIBRARY);
    runtime.FS.writeFile(`${STANDARD_LIBRARY}/sitecustomize.py`, EARLIEST_CODE);
    // If it were missing, Python would make it in the current folder, which is the student's.
    runtime.FS.mkdirTree(BYTE_CODE);
    if (compiled) mount(runtime, compiled, BYTE_CODE);
    watchFiles?.(runtime.FS);
  };
  const pyodide = await loadPyodide({
    ...options,
    // JupyterLite takes the packages that its settings name to be there, and we mount them below.
    packages: [],
    lockFileContents: lock,
    env: {
      PYTHONPATH: STANDARD_LIBRARY,
      PYTHONPYCACHEPREFIX: BYTE_CODE,
      PYTHONSTARTUP: `${packages}/demolib/_browser/startup.py`,
    },
    createPyodideModule: (settings) =>
      createModule({ ...settings, preRun: [mountFirstFiles, ...settings.preRun] }),
  });
  const install = (wheel) => mount(runtime, wheel, packages);
  for (const name of lock.start.packages) {
    install(await archive(lock.packages[name].file_name));
    pyodide.loadedPackages[name] = "default channel";
  }
  // demolib._browser fetches the others at their first import, whether or not a cell spells it.
  pyodide.loadPackagesFromImports = async () => [];
  pyodide.registerJsModule("demolib_host", { install });
  reportImports(pyodide.FS, report);
  pyodide.pyimport("importlib").invalidate_caches();
  pyodide.pyimport("demolib._browser._lean").import_ipython();
  return pyodide;
}
