// Decides what newly given files go with: those that wait for a partner, those in use, or neither.
import type { FileChoices } from '../../data/choices.ts';
import { type Population, UNNAMED } from '../../data/population.ts';
import type { SourceFile } from '../../data/source.ts';
import type { Reading, ReadWish } from '../../data/worker/client.ts';

export interface FileSet {
  files: SourceFile[];
  choices: FileChoices;
}

/** A set of files, and what came of reading it. */
export interface Attempt extends FileSet {
  reading: Reading;
}

export interface Surroundings {
  /** Files that wait for their partner. */
  waiting?: Attempt;
  /** The user's own files that are in use. */
  present?: Attempt;
  read(files: SourceFile[], wish: ReadWish): Promise<Reading>;
}

function sameBytes(a: Uint8Array, b: Uint8Array): boolean {
  return a.length === b.length && a.every((byte, at) => byte === b[at]);
}

/** Every population's files are called Deaths_1x1.txt, so a second is named as browsers name it. */
function freeName(name: string, taken: SourceFile[]): string {
  let free = name;
  for (let copy = 2; taken.some((file) => file.name === free); copy++) {
    free = name.replace(/(\.\w+)*$/, (extension) => ` (${copy})${extension}`);
  }
  return free;
}

export function joined(old: FileSet, given: FileSet): FileSet & { from: string[] } {
  const [files, choices, from] = [[...old.files], { ...old.choices }, [] as string[]];
  for (const file of given.files) {
    const twin = files.find(
      ({ name, bytes }) => name === file.name && sameBytes(bytes, file.bytes),
    );
    const name = twin?.name ?? freeName(file.name, files);
    if (!twin) files.push({ ...file, name });
    if (given.choices[file.name]) choices[name] = given.choices[file.name];
    from.push(name);
  }
  return { files, choices, from };
}

function gridCount(population?: Population): number {
  return (
    population?.series
      .flatMap(({ deaths, exposures, rates }) => [deaths, exposures, rates])
      .filter(Boolean).length ?? 0
  );
}

function kindOf({ files }: Reading): string {
  return files.flatMap(({ contents }) => contents?.quantities ?? []).join();
}

/** Whether the files in use and the new ones give more together than either does alone. */
function gains(both: Reading, fresh: Reading, present: Reading, added: string[]): boolean {
  const { population } = both;
  if (!population) return false;
  if (fresh.population && both.populations.length > present.populations.length) return true;
  const isNamed = ({ populations }: Reading): boolean =>
    populations.every(({ name }) => name !== UNNAMED);
  if (
    isNamed(present) &&
    isNamed(fresh) &&
    !present.populations.some(({ id }) => id === population.id)
  )
    return true;
  // A whole table that names no population is not more of one that has a name.
  if (fresh.population && isNamed(fresh) !== isNamed(present)) return false;
  // Files for another of the populations in use must be the ones that complete it.
  if (population.id !== present.population?.id && isNamed(present)) {
    return (
      !fresh.population && both.files.some(({ used, source }) => used && added.includes(source))
    );
  }
  return (
    gridCount(population) > Math.max(gridCount(fresh.population), gridCount(present.population))
  );
}

async function readTogether(
  old: FileSet,
  added: FileSet,
  newest: number,
  read: Surroundings['read'],
): Promise<Attempt> {
  const { files, choices, from } = joined(old, added);
  return { files, choices, reading: await read(files, { choices, from: from.slice(-newest) }) };
}

/** With the files in use, if the two give more together. The last `newest` files were just given. */
export async function besidePresent(
  fresh: Attempt,
  { present, read }: Surroundings,
  newest = fresh.files.length,
): Promise<Attempt> {
  if (!present) return fresh;
  const both = await readTogether(present, fresh, newest, read);
  const added = both.files.slice(present.files.length).map(({ name }) => name);
  return gains(both.reading, fresh.reading, present.reading, added) ? both : fresh;
}

/** The best use of newly given files. Its reading has an error if they cannot be used yet. */
export async function pairUp(given: FileSet, surroundings: Surroundings): Promise<Attempt> {
  const { waiting, read } = surroundings;
  let fresh: Attempt = { ...given, reading: await read(given.files, { choices: given.choices }) };
  const { population, lacksPartner } = fresh.reading;
  const isWhole = population?.series.some(({ exposures }) => exposures);
  if (waiting && !isWhole) {
    const paired = await readTogether(waiting, given, given.files.length, read);
    // A second go at the waiting file replaces it; a partner that does not fit is reported.
    const isPartner = lacksPartner && kindOf(fresh.reading) !== kindOf(waiting.reading);
    if (paired.reading.population || paired.reading.lacksPartner || isPartner) fresh = paired;
  }
  const isUsable = fresh.reading.population || lacksPartner;
  return isUsable ? besidePresent(fresh, surroundings, given.files.length) : fresh;
}
