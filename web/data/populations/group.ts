// Sorts tables into populations, by their titles, their PopName columns and their paths.

import { LexiscopeError } from '../../common/errors.ts';
import { distinct, groupBy } from '../collections.ts';
import { type Population, type PopulationEntry, UNNAMED } from '../population.ts';
import { columnFor } from '../tables/open-table.ts';
import { isKindFolder } from '../text/hints.ts';
import { hmdCodeOf, hmdNameOf, populationKey } from '../text/hmd-codes.ts';
import { isWhole } from '../text/vocabulary.ts';
import type { Candidate } from './candidates.ts';
import { areOtherPeople } from './neighbours.ts';
import { preferred } from './prefer.ts';

/** A table, or one population's rows of it. */
export interface Part {
  candidate: Candidate;
  /** The value in the table's column of populations. */
  label?: string;
  /** What the user, the column or the title calls the population. */
  name?: string;
  /** The code that stands beside that name. */
  code?: string;
}

export interface PopulationGroup extends PopulationEntry {
  parts: Part[];
  /** The total of a column of regions. It is listed first, and read unless another is chosen. */
  isWhole?: boolean;
  /** Its name is made up, to tell it from others. */
  isNameless?: boolean;
}

/** The population, if its tables can be read. */
type Reader = (parts: Part[]) => Population | undefined;

const UNNAMED_NATION = 'Unnamed HMD population';

function labelsIn(candidate: Candidate): { label: string; code?: string }[] {
  try {
    return [...candidate.open().rowsByPopulation].map(([label, { code }]) => ({ label, code }));
  } catch (error) {
    // The file then names no population, and is refused when it is read.
    if (error instanceof LexiscopeError) return [];
    throw error;
  }
}

function partsOf(candidate: Candidate): Part[] {
  const labels = candidate.pooled ? labelsIn(candidate) : [];
  if (labels.length > 1) return labels.map((own) => ({ candidate, ...own, name: own.label }));
  const name = candidate.choice.population ?? candidate.hints.population ?? labels[0]?.label;
  return [{ candidate, name, code: labels[0]?.code }];
}

/** A file that gives only codes goes with one that gives their names too. */
function nameByCode(parts: Part[]): void {
  const names = new Map(parts.flatMap(({ code, name }) => (code ? [[code, name]] : [])));
  for (const part of parts)
    if (part.name && !part.code) part.name = names.get(part.name) ?? part.name;
}

/** What some tables hold: undefined unless that is enough for rates. */
function wholeContents(parts: Part[]): string | undefined {
  try {
    const held = parts.flatMap(({ candidate }) => {
      const { columns, hints } = candidate.open().table;
      const values = columns.filter(({ kind }) => kind === 'value');
      return values.map(({ quantity, sex }) => `${quantity ?? hints.quantity} ${sex ?? hints.sex}`);
    });
    const text = distinct(held).sort().join();
    const givesRates = /rates|prob/.test(text) || (/deaths/.test(text) && /expos|popul/.test(text));
    return givesRates ? text : undefined;
  } catch (error) {
    if (error instanceof LexiscopeError) return undefined;
    throw error;
  }
}

/** Nameless files of the same name in different folders belong to the populations of those folders. */
function nameByFolder(parts: Part[]): void {
  const nameless = parts.filter(({ name, candidate }) => !name && !candidate.hints.code);
  const paths = nameless.map(({ candidate }) => candidate.name.split('/').reverse());
  const folders = paths.map((path) => path.slice(1).find((folder) => !isKindFolder(folder)));
  const fileNames = distinct(paths.map(([fileName]) => fileName));
  if (fileNames.length === paths.length || distinct(folders).length < 2) return;
  // Workbooks are populations only where each holds the same whole table, and so must be another's.
  if (folders.some((folder) => /\.xls[xm]$/i.test(folder ?? ''))) {
    const books = groupBy(nameless, (part) => folders[nameless.indexOf(part)]);
    const contents = [...books.values()].map(wholeContents);
    if (contents.some((each) => !each || each !== contents[0])) return;
  }
  for (const [at, part] of nameless.entries())
    part.name = folders[at]?.replace(/\.(zip|xls[xm])$/i, '');
}

function entryFor(parts: Part[], isOwnCode: (code: string) => boolean): PopulationGroup {
  const names = distinct(parts.map(({ name }) => name?.replace(/\p{Cc}+/gu, ' ').trim()));
  const [pathCode] = distinct(parts.map(({ candidate }) => candidate.hints.code)).filter(isOwnCode);
  const code = hmdCodeOf(names[0] ?? '') ?? pathCode;
  const name = names.find((each) => each !== code) ?? hmdNameOf(code ?? '') ?? code ?? UNNAMED;
  const isLabelled = parts.some(({ label }) => label !== undefined);
  const [ownCode] = distinct(parts.map((part) => part.code));
  const id = (isLabelled ? hmdCodeOf(name) : code) ?? ownCode ?? name;
  return { id, name, parts, isWhole: parts.every(isTotalPart) };
}

function isTotalPart({ candidate, label }: Part): boolean {
  if (label === undefined || label.length < 3) return false;
  return isWhole(label, columnFor(candidate.open().table, 'population')?.heading ?? '');
}

/** The nameless tables, parted where some are whole by themselves and plainly for other people. */
function partedBySize(parts: Part[], read: Reader): Part[][] {
  // The sheets of a workbook belong together, and so do the HMD's files.
  const files = groupBy(parts, ({ candidate: { name, worksheet, hints } }) => {
    if (hints.grouping) return '';
    return worksheet ? name.slice(0, -worksheet.title.length) : name;
  });
  if (files.size < 2) return [parts];
  const wholes = [...files.values()].filter(wholeContents);
  const rest = parts.filter((part) => !wholes.some((whole) => whole.includes(part)));
  const sides = rest.length > 0 ? [rest, ...wholes] : wholes;
  if (sides.length < 2) return [parts];
  const parted: { last: Population; parts: Part[] }[] = [];
  for (const side of sides) {
    const population = read(side);
    if (!population) return [parts];
    const same = parted.find(({ last }) => !areOtherPeople(last, population));
    if (same) Object.assign(same, { last: population, parts: [...same.parts, ...side] });
    else parted.push({ last: population, parts: side });
  }
  return parted.length > 1 ? parted.map((each) => each.parts) : [parts];
}

/** Beside a single population, files that name none are its own, unless they are whole and differ. */
function joins(nameless: Part[], named: Part[], read: Reader): boolean {
  const own = wholeContents(nameless) && read(nameless);
  const other = own && wholeContents(named) && read(named);
  return !own || !other || (!areOtherPeople(own, other) && !!read([...named, ...nameless]));
}

/** What to call each of several populations that the files do not name. */
function namesFor(sides: Part[][]): string[] {
  const isNation = (side: Part[]): boolean =>
    side.every(({ candidate }) => candidate.hints.grouping);
  return sides.map((side) => {
    if (isNation(side)) return UNNAMED_NATION;
    if (sides.filter((each) => !isNation(each)).length === 1) return UNNAMED;
    const { name, worksheet } = side[0].candidate;
    return (name.split('/').at(worksheet ? -2 : -1) ?? name).replace(/(\.\w{2,4})+$/, '');
  });
}

export function groupPopulations(
  candidates: Candidate[],
  load: (group: PopulationGroup) => Population | undefined,
): PopulationGroup[] {
  // Each pooled file holds every population, so only the best of them are unpacked.
  const isPool = ({ pooled, hints }: Candidate): boolean =>
    pooled && !hints.population && !hints.code;
  const pools = preferred(candidates.filter(isPool));
  const parts = candidates
    .filter((candidate) => !isPool(candidate) || pools.includes(candidate))
    .flatMap(partsOf);
  nameByCode(parts);
  nameByFolder(parts);
  const keysByCode = new Map(
    [...groupBy(parts, ({ candidate }) => candidate.hints.code)].map(([code, coded]) => [
      code,
      distinct(coded.map(({ name }) => name && populationKey(name))),
    ]),
  );
  const isOwnCode = (code: string): boolean => (keysByCode.get(code)?.length ?? 0) <= 1;
  const groups = groupBy(parts, ({ name, candidate: { hints } }) => {
    if (name) return populationKey(name);
    return (
      hints.code &&
      ((isOwnCode(hints.code) && keysByCode.get(hints.code)?.[0]) || populationKey(hints.code))
    );
  });
  const read: Reader = (members) => load(entryFor(members, isOwnCode));
  const nameless = groups.get(undefined);
  groups.delete(undefined);
  const named = [...groups.values()];
  const apart: Part[][] = [];
  for (const side of nameless ? partedBySize(nameless, read) : []) {
    if (named.length === 1 && joins(side, named[0], read)) named[0].push(...side);
    else apart.push(side);
  }
  const names = named.length + apart.length > 1 ? namesFor(apart) : [UNNAMED];
  const entries = [
    ...named.map((members) => entryFor(members, isOwnCode)),
    ...apart.map(
      (members, at): PopulationGroup => ({
        id: names[at],
        name: names[at],
        parts: members,
        isNameless: names[at] !== UNNAMED,
      }),
    ),
  ];
  // Two names may share a code that is not theirs, such as regions in a folder called JPN.
  const byId = groupBy(entries, ({ id }) => id);
  return entries
    .map((entry) => (byId.get(entry.id)?.length === 1 ? entry : { ...entry, id: entry.name }))
    .sort((a, b) => Number(!a.isWhole) - Number(!b.isWhole) || a.name.localeCompare(b.name, 'en'));
}
