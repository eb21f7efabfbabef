// An open document, notebook or text, seen as a file.

import { bytesOf, decode, notebookFile, notebookIn, sourceOf, textOf } from "./files.js";

const isNotebook = (model) => Boolean(model.cells);

export function wholeFile(model, stored) {
  if (isNotebook(model)) return notebookFile(model.toJSON());
  const hadWindowsLines = stored && decode(bytesOf(stored)).includes("\r\n");
  const content = hadWindowsLines ? model.toString().replaceAll("\n", "\r\n") : model.toString();
  return { type: stored?.type ?? "file", format: "text", content };
}

/** The file without its outputs, which is quick enough to make at every keystroke. */
export function typedFile(model) {
  if (!isNotebook(model)) return wholeFile(model);
  const { nbformat, nbformat_minor, metadata } = model;
  const cells = model.sharedModel.cells.map((cell) => ({
    id: cell.getId(),
    cell_type: cell.cell_type,
    metadata: cell.getMetadata(),
    source: cell.getSource(),
  }));
  return notebookFile({ nbformat, nbformat_minor, metadata, cells });
}

/** Shows another version of the file. Cells that are the same stay, with their outputs. */
export function showVersion(model, path, file) {
  if (!isNotebook(model)) return model.fromString(textOf(file));
  const notebook = notebookIn(path, file);
  if (!notebook) return;
  const shared = model.sharedModel;
  const keyOf = (cell) => `${cell.id} ${cell.cell_type} ${sourceOf(cell)}`;
  const wanted = notebook.cells.map(keyOf);
  const shown = () => typedFile(model).content.cells.map(keyOf);
  for (const [rank, key] of [...shown().entries()].reverse()) {
    if (!wanted.includes(key)) shared.deleteCell(rank);
  }
  for (const [rank, key] of wanted.entries()) {
    const present = shown().indexOf(key, rank);
    if (present < 0) shared.insertCell(rank, notebook.cells[rank]);
    else if (present > rank) shared.moveCell(present, rank);
  }
  while (shared.cells.length > wanted.length) shared.deleteCell(wanted.length);
  if (notebook.metadata.demolib) model.setMetadata("demolib", notebook.metadata.demolib);
}
