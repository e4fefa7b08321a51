// Sorts tables into populations, by their titles, their PopName columns and their paths.

import { LexiscopeError } from '../../common/errors.ts';
import { distinct, groupBy } from '../collections.ts';
import { type PopulationEntry, UNNAMED } from '../population.ts';
import { isKindFolder } from '../text/hints.ts';
import { hmdCodeOf, hmdNameOf, populationKey } from '../text/hmd-codes.ts';
import type { Candidate } from './candidates.ts';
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
}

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
    const isWhole = /rates|prob/.test(text) || (/deaths/.test(text) && /expos|popul/.test(text));
    return isWhole ? text : undefined;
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
  return { id: (isLabelled ? hmdCodeOf(name) : code) ?? ownCode ?? name, name, parts };
}

export function groupPopulations(
  candidates: Candidate[],
  canBeRead: (group: PopulationGroup) => boolean,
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
  // Beside a single population, files that name none are taken to be its own, unless each side is
  // a whole table and they contradict each other, as a pension scheme's and its nation's do.
  const nameless = groups.get(undefined);
  const isSound = (members: Part[]): boolean => canBeRead(entryFor(members, isOwnCode));
  const areTwo = (sides: Part[][]): boolean =>
    sides.every((side) => wholeContents(side) && isSound(side)) && !isSound(sides.flat());
  if (nameless && groups.size === 2 && !areTwo([...groups.values()])) {
    groups.delete(undefined);
    [...groups.values()][0].push(...nameless);
  }
  const entries = [...groups.values()].map((members) => entryFor(members, isOwnCode));
  // Two names may share a code that is not theirs, such as regions in a folder called JPN.
  const byId = groupBy(entries, ({ id }) => id);
  return entries
    .map((entry) => (byId.get(entry.id)?.length === 1 ? entry : { ...entry, id: entry.name }))
    .sort((a, b) => a.name.localeCompare(b.name, 'en'));
}
