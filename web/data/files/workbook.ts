import { strToU8, zipSync } from 'fflate';
import { LIMITS } from '../limits.ts';
import { fileError } from '../problems.ts';
import { formulaMark } from './formulas.ts';
import type { Budget } from './members.ts';
import { type Sheet, sheetOfCells } from './sheet.ts';
import { listZip, unzipEntry } from './zip.ts';

export interface Worksheet {
  title: string;
  hidden: boolean;
  sheet: Sheet;
}

function textOf(cell: unknown): string {
  if (!(cell instanceof Date)) return String(cell ?? '');
  return Number.isNaN(cell.getTime()) ? 'a bad date' : cell.toISOString().slice(0, 10);
}

/** One stray cell far out would have the library fill the whole rectangle up to it. */
function checkExtent(name: string, xml: string): void {
  let [rows, columns] = [0, 0];
  const filledCell = /<(?:\w+:)?c\s[^<>]*?\br="([A-Z]+)(\d+)"[^<>/]*>/g;
  for (const [, letters, row] of xml.matchAll(filledCell)) {
    rows = Math.max(rows, Number(row));
    columns = Math.max(
      columns,
      [...letters].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0),
    );
  }
  if (rows * columns <= LIMITS.sheetCells) return;
  throw fileError(
    name,
    `a sheet spans ${rows} rows and ${columns} columns, over the limit of ${LIMITS.sheetCells.toLocaleString('en')} cells. Copy the table alone to a new workbook.`,
  );
}

/** The library reads errors, and formulas with no stored value, as empty cells. This makes them text. */
function withFaultsAsText(xml: string): string {
  const uncalculated =
    /<((?:\w+:)?)c\s([^<>]*)><(?:\w+:)?f\b[^<>]*(?:\/>|>[^<]*<\/(?:\w+:)?f>)(<(?:\w+:)?v ?\/>|<(?:\w+:)?v><\/(?:\w+:)?v>)?<\/(?:\w+:)?c>/g;
  return xml
    .replace(uncalculated, (cell, prefix, attributes, emptyValue) => {
      const address = /\br="(\w+)"/.exec(attributes)?.[1];
      // A formula may well give an empty text.
      if (!address || (emptyValue && attributes.includes('t="str"'))) return cell;
      return `<${prefix}c r="${address}" t="str"><${prefix}v>${formulaMark(address)}</${prefix}v></${prefix}c>`;
    })
    .replace(/(<(?:\w+:)?c\s[^<>]*?\bt=)"e"/g, '$1"str"');
}

/** The workbook's XML parts, stored plain: unpacking them here applies the limits and checksums. */
function checkedCopy(name: string, bytes: Uint8Array, budget: Budget): ArrayBuffer {
  const parts = listZip(name, bytes)
    .filter(({ path }) => /\.(xml|rels)$/.test(path))
    .map((entry): [string, Uint8Array] => {
      const part = unzipEntry(name, bytes, entry, false);
      budget(name, part.length);
      if (!entry.path.startsWith('xl/worksheets/')) return [entry.path, part];
      const xml = new TextDecoder().decode(part);
      checkExtent(name, xml);
      const marked = withFaultsAsText(xml);
      return [entry.path, marked === xml ? part : strToU8(marked)];
    });
  return zipSync(Object.fromEntries(parts), { level: 0 }).buffer as ArrayBuffer;
}

/** Whether each sheet is hidden, in the workbook's order. The library does not say. */
function hiddenSheets(name: string, bytes: Uint8Array): boolean[] {
  const entry = listZip(name, bytes).find(({ path }) => path === 'xl/workbook.xml');
  const xml = entry ? new TextDecoder().decode(unzipEntry(name, bytes, entry, false)) : '';
  const tags = xml.match(/<(?:\w+:)?sheet\s(?:"[^"]*"|[^">])*>/g) ?? [];
  return tags.map((tag) => /\sstate=["'](hidden|veryHidden)["']/.test(tag));
}

/** The sheets of an .xlsx file that hold anything. */
export async function readWorkbook(
  name: string,
  bytes: Uint8Array,
  budget: Budget,
): Promise<Worksheet[]> {
  const copy = checkedCopy(name, bytes, budget);
  const { default: readExcelFile } = await import('read-excel-file/universal');
  const sheets = await readExcelFile(copy).catch(() => {
    throw fileError(
      name,
      'the workbook cannot be read. Open it and save it again, as .xlsx or CSV.',
    );
  });
  const hidden = hiddenSheets(name, bytes);
  const filled = sheets.flatMap(({ sheet: title, data }, at) => {
    const rows = data.map((row) => row.map(textOf));
    return rows.length > 0 ? { title, hidden: hidden[at], sheet: sheetOfCells(name, rows) } : [];
  });
  if (filled.length === 0)
    throw fileError(name, 'the workbook is empty. Save it again, with the table in it.');
  return filled;
}
