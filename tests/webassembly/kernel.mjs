// The browser edition's own kernel under Node: a line of JSON in for each cell, and a line out.
// Usage: node kernel.mjs EDITION [FOLDER to mount at /mnt]

import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import readline from "node:readline";
import { pathToFileURL } from "node:url";

const [edition, mounted] = process.argv.slice(2);
const read = (...names) => new Uint8Array(fs.readFileSync(path.join(...names))).buffer;
const json = (...names) => JSON.parse(fs.readFileSync(path.join(...names)));
const load = (...names) => import(pathToFileURL(path.join(...names)));
const [settings] = Object.values(json(edition, "jupyter-lite.json")["jupyter-config-data"].litePluginSettings);
const scripts = path.dirname(path.join(edition, settings.pyodideUrl));
const packages = path.join(edition, settings.loadPyodideOptions.packagesURL);

// Node has none; this one reads from the edition's folder what a browser would download.
globalThis.XMLHttpRequest = class {
  response = null;
  open(_, address) {
    this.address = address;
  }
  send() {
    this.response = read(this.address);
  }
};
// Standard output carries the replies alone.
console.log = console.error;

// Node takes from files what start.js gives a browser from memory.
const lock = json(packages, "pyodide-lock.json");
const { pack, unpack } = await load(scripts, "../zip.js");
const runtime = fs.mkdtempSync(path.join(os.tmpdir(), "pyodide-"));
for (const [name, bytes] of await unpack(read(packages, lock.start.runtime.file_name))) {
  fs.writeFileSync(path.join(runtime, name), bytes);
}
fs.writeFileSync(path.join(runtime, "python_stdlib.zip"), Buffer.from(await pack(new Map()).arrayBuffer()));
const { boot } = await load(scripts, "boot.js");
const pyodide = await boot({
  loadPyodide: (await load(runtime, "pyodide.mjs")).loadPyodide,
  createModule: (await load(runtime, "pyodide.asm.mjs")).default,
  options: { indexURL: runtime, packageBaseUrl: packages, stdout() {} },
  lock,
  archive: (name) => read(packages, name),
  report() {},
});
fs.rmSync(runtime, { recursive: true });
if (mounted) pyodide.mountNodeFS("/mnt", mounted);
const run = pyodide.runPython(`
import json
import pyodide_kernel as lite

async def run(code):
    outputs, shell = [], lite.ipython_shell
    for stream in (lite.stdout_stream, lite.stderr_stream):
        stream.publish_stream_callback = lambda name, text: outputs.append(dict(name=name, text=text))
    shell.display_pub.display_data_callback = lambda data, *_: outputs.append(dict(data=data))
    shell.displayhook.publish_execution_result = lambda _, data, __: outputs.append(dict(data=data))
    shell.send_comm = lambda *_: None
    lite.kernel_instance._parent_header = {}
    reply = await lite.kernel_instance.run(code)
    return json.dumps(dict(outputs=outputs, error="\\n".join(reply.get("traceback", []))))

run
`);
for await (const line of readline.createInterface({ input: process.stdin })) {
  process.stdout.write(`${await run(JSON.parse(line))}\n`);
}
