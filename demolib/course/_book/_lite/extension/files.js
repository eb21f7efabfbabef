// A file as JupyterLite stores it, { type, format, content }, and what the student wrote in it.

import { sha256 } from "./digest.js";
import { attempt } from "./names.js";
import { crc32 } from "./zip.js";

// Of the stamp that _files.py puts in a notebook's metadata.
const FORMAT = 1;

export const encode = (text) => new TextEncoder().encode(text);
export const decode = (bytes) => new TextDecoder().decode(bytes);

export function bytesOf({ format, content }) {
  if (format === "json") return encode(JSON.stringify(content, null, 1));
  if (format === "text") return encode(content ?? "");
  const binary = atob(content ?? "");
  const bytes = new Uint8Array(binary.length);
  for (let k = 0; k < binary.length; k++) bytes[k] = binary.charCodeAt(k);
  return bytes;
}

function base64(bytes) {
  let binary = "";
  for (let at = 0; at < bytes.length; at += 8192) {
    binary += String.fromCharCode(...bytes.subarray(at, at + 8192));
  }
  return btoa(binary);
}

export const notebookFile = (content) => ({ type: "notebook", format: "json", content });

/** Returns the notebook that a file holds, or null if it is anything else. */
export function notebookIn(path, file) {
  if (!path.endsWith(".ipynb")) return null;
  const content = file.format === "json" ? file.content : attempt(() => JSON.parse(decode(bytesOf(file))));
  const hasCells = Array.isArray(content?.cells) && content.cells.every((cell) => cell?.cell_type);
  return hasCells && content.metadata ? content : null;
}

export function fileOf(path, bytes) {
  const file = { type: "file", format: "base64", content: base64(bytes) };
  const notebook = notebookIn(path, file);
  return notebook ? notebookFile(notebook) : file;
}

export const sourceOf = (cell) => [cell.source].flat().join("");

/** What is written in the cells, as `_files.py` spells it. Running them changes none of it. */
function writing(notebook) {
  const written = notebook.cells.filter(sourceOf);
  return written.map((cell) => `${cell.cell_type}\0${sourceOf(cell)}\0`).join("");
}

/** The text that JupyterLab's editor shows for a file. */
export function textOf(file) {
  const text = file.format === "json" ? JSON.stringify(file.content) : decode(bytesOf(file));
  return text.replace(/\r\n?/g, "\n");
}

/** A short name for what is written in a document. It takes no waiting, and no HTTPS. */
export function versionOf(path, file) {
  const notebook = notebookIn(path, file);
  const bytes = encode(notebook ? writing(notebook) : textOf(file));
  return `${bytes.length}-${crc32(bytes)}`;
}

export function areAlike(path, first, second) {
  const notebooks = [notebookIn(path, first), notebookIn(path, second)];
  if (notebooks.every(Boolean)) return writing(notebooks[0]) === writing(notebooks[1]);
  const [one, other] = [bytesOf(first), bytesOf(second)];
  return one.length === other.length && one.every((byte, k) => byte === other[k]);
}

export function stampOf(path, file) {
  const stamp = notebookIn(path, file)?.metadata.demolib;
  return stamp?.format === FORMAT ? stamp : null;
}

/** Whether a file is still the course's notebook `path`. Without HTTPS, none counts as such. */
export async function isUntouched(path, file) {
  const stamp = stampOf(path, file);
  if (stamp?.path !== path) return false;
  const digest = await sha256(encode(writing(notebookIn(path, file))));
  return digest !== null && digest === stamp.delivered;
}
