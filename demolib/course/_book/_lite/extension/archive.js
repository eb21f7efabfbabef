// The file that carries a student's work: a zip of their files, and a note that names its format.

import { bytesOf, encode } from "./files.js";
import { pack, unpack } from "./zip.js";

const NOTE = "demolib-travail.json";
const FORMAT = 1;

export class ArchiveError extends Error {}

export function archiveOf(files) {
  const contents = [...files].map(([path, file]) => [path, bytesOf(file)]);
  return pack(new Map([...contents, [NOTE, encode(JSON.stringify({ format: FORMAT }))]]));
}

/** Returns the files of an archive, even one that was unpacked and packed again in a folder. */
export async function filesOf(file) {
  let entries, folder, format;
  try {
    entries = await unpack(await file.arrayBuffer());
    const note = [...entries.keys()].find((path) => path.split("/").pop() === NOTE);
    folder = note.slice(0, -NOTE.length);
    ({ format } = JSON.parse(new TextDecoder().decode(entries.get(note))));
  } catch {
    throw new ArchiveError(
      `« ${file.name} » est abîmé, ou ne vient pas du bouton « Télécharger mon travail ». ` +
        "Pour ajouter un notebook ou des données, faites-les glisser dans le panneau de gauche.",
    );
  }
  if (format !== FORMAT) {
    throw new ArchiveError(`« ${file.name} » vient d’une version plus récente du cours.`);
  }
  const inside = [...entries].filter(([path]) => path.startsWith(folder));
  const named = inside.map(([path, bytes]) => [path.slice(folder.length), bytes]);
  const foreign = /(^|\/)(\.\.?|__MACOSX|\.DS_Store|)(\/|$)/;
  return new Map(named.filter(([path]) => path !== NOTE && !foreign.test(path)));
}
