// A link names the files that were corrected. They may come back as "acme (1).xlsx", or renamed.
import type { FileChoice } from '../../data/choices.ts';
import { namesFile, type SourceFile } from '../../data/source.ts';
import type { Reading, ReadWish } from '../../data/worker/client.ts';
import type { Spec } from '../../engine/spec.ts';
import type { Link } from '../state/link.ts';

/** Of a larger file, the checksum takes this many bytes at even steps. */
const MOST_BYTES = 2 ** 20;

const known = new WeakMap<Uint8Array, string>();

/** FNV-1a. It tells a user's files apart, and is too short to tell what they hold. */
function printOf({ bytes }: SourceFile): string {
  let print = known.get(bytes);
  if (print) return print;
  const step = Math.ceil(bytes.length / MOST_BYTES);
  let hash = 0x811c9dc5 ^ bytes.length;
  for (let at = 0; at < bytes.length; at += step) hash = Math.imul(hash ^ bytes[at], 0x01000193);
  print = (hash >>> 0).toString(36);
  known.set(bytes, print);
  return print;
}

/** Of a sheet or a member of an archive, the file that holds it. */
export function fileOfKey(key: string): string {
  return /^.*?\.(xls[xm]|zip)(?=\/)/i.exec(key)?.[0] ?? key;
}

const baseName = (path: string): string => path.slice(path.lastIndexOf('/') + 1);
const withoutCopyNumber = (name: string): string => baseName(name).replace(/ ?\(\d+\)(?=\.|$)/, '');

/** For the files that the spec names: by a correction, or as a population that is called after one. */
export function printsOf(files: SourceFile[], spec: Spec): Link['prints'] {
  const corrected = Object.keys(spec.files ?? {}).map(fileOfKey);
  const populations = [spec.select?.population, spec.reference?.population];
  const named = files.filter(
    ({ name }) =>
      corrected.some((key) => namesFile(key, name)) ||
      populations.includes(baseName(name).replace(/\..*/, '')),
  );
  if (named.length === 0) return undefined;
  return Object.fromEntries(named.map((file) => [file.name, printOf(file)]));
}

/** Columns may be given by number too, and every table has those. */
function headingsIn({ columns = {}, where = {}, sum = [] }: FileChoice): string[] {
  return [...Object.keys(columns), ...Object.keys(where), ...sum].filter(
    (key) => !/^\d+$/.test(key),
  );
}

/** The files, each under the name by which the link knows its content, its name or its headings. */
export async function recognised(
  given: SourceFile[],
  { spec, prints = {} }: Link,
  held: SourceFile[],
  read: (files: SourceFile[], wish: ReadWish) => Promise<Reading>,
): Promise<SourceFile[]> {
  const choices = Object.entries(spec?.files ?? {});
  const hasHeadings = async (file: SourceFile, name: string): Promise<boolean> => {
    const headings = choices.flatMap(([key, choice]) =>
      fileOfKey(key) === name ? headingsIn(choice) : [],
    );
    // A reference's file may well have the same headings, so there the content must tell.
    if (headings.length === 0 || (spec?.reference && prints[name])) return false;
    const { files: reports } = await read([file], {});
    const cells = reports.flatMap(({ preview, columns = [] }) => [
      ...(preview?.rows.flatMap((row) => row.cells) ?? []),
      ...columns.map(({ heading }) => heading),
    ]);
    return headings.every((heading) => cells.includes(heading));
  };
  const signs = [
    (file: SourceFile, name: string): boolean => prints[name] === printOf(file),
    (file: SourceFile, name: string): boolean => namesFile(name, file.name),
    (file: SourceFile, name: string): boolean =>
      withoutCopyNumber(file.name) === withoutCopyNumber(name),
    hasHeadings,
  ];
  const sought = new Set([...Object.keys(prints), ...choices.map(([key]) => fileOfKey(key))]);
  for (const name of sought)
    if (held.some((file) => namesFile(name, file.name))) sought.delete(name);
  const names = new Map<SourceFile, string>();
  for (const shows of signs) {
    for (const name of sought) {
      const free = given.filter((file) => !names.has(file));
      const alike: SourceFile[] = [];
      for (const file of free) if (await shows(file, name)) alike.push(file);
      if (alike.length !== 1) continue;
      names.set(alike[0], namesFile(name, alike[0].name) ? alike[0].name : name);
      sought.delete(name);
    }
  }
  return given.map((file) => ({ ...file, name: names.get(file) ?? file.name }));
}
