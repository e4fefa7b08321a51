import { LexiscopeError } from '../../common/errors.ts';
import type { RegionColumn } from '../../data/catalogue.ts';
import type { FileChoices } from '../../data/choices.ts';
import type { Population, PopulationEntry } from '../../data/population.ts';
import { ImplausibleError } from '../../data/problems.ts';
import { namesFile, type SourceFile } from '../../data/source.ts';
import { type Reading, type ReadWish, readInWorker } from '../../data/worker/client.ts';
import type { Spec } from '../../engine/spec.ts';
import { type Example, fetchExample } from './examples.ts';
import { fingerprint } from './paths.ts';

export type Source = { kind: 'example'; id: string } | { kind: 'files'; files: SourceFile[] };

export interface Dataset {
  /** The one that the spec names, or else the first. */
  population: Population;
  /** The other population that the spec names as its reference. */
  reference?: Population;
  /** Every population in the files. */
  populations: PopulationEntry[];
  regions?: RegionColumn;
  /** For an example too, so that another of its populations can be read. */
  files: SourceFile[];
  example?: Example;
}

/** Files are tried before they are opened; this saves reading them a second time. */
const lastReadings = new WeakMap<SourceFile[], { choices: string; reading: Reading }>();

/** A link's choices may be for files that are now called something else. */
export function choicesFor(files: SourceFile[], choices: FileChoices = {}): FileChoices {
  const concerns = (key: string, { name }: SourceFile): boolean =>
    namesFile(key, name) || key.startsWith(`${name}/`);
  return Object.fromEntries(
    Object.entries(choices).filter(([key]) => files.some((file) => concerns(key, file))),
  );
}

export async function tryReading(files: SourceFile[], wish: ReadWish): Promise<Reading> {
  const reading = await readInWorker(files, wish);
  if (reading.population)
    lastReadings.set(files, { choices: fingerprint(wish.choices ?? {}), reading });
  return reading;
}

async function readDataset(
  files: SourceFile[],
  choices: FileChoices | undefined,
  wanted?: string,
  referenceId?: string,
): Promise<Dataset> {
  const last = lastReadings.get(files);
  const isLast =
    last?.choices === fingerprint(choices ?? {}) &&
    last.reading.population?.id === (wanted ?? last.reading.populations[0].id);
  const { population, populations, regions, error, implausible } = isLast
    ? last.reading
    : await tryReading(files, { choices, population: wanted });
  if (implausible) throw new ImplausibleError(error?.message ?? '');
  if (!population) throw new LexiscopeError(error?.kind ?? 'internal', error?.message ?? '');
  if (referenceId === undefined) return { population, populations, regions, files };
  const other = await readInWorker(files, { choices, population: referenceId });
  if (other.population)
    return { population, reference: other.population, populations, regions, files };
  const problem = other.error?.message ?? '';
  throw new LexiscopeError(
    other.error?.kind ?? 'internal',
    `The reference cannot be read. ${problem}`,
  );
}

/** The spec, with the numbers of every file confirmed as plausible. */
export async function confirmed(files: SourceFile[], spec: Spec): Promise<Spec> {
  const { files: choices = {} } = spec;
  const reading = await readInWorker(files, { choices, population: spec.select?.population });
  const keys = reading.files.map(
    ({ name }) => Object.keys(choices).find((key) => namesFile(key, name)) ?? name,
  );
  const added = keys.map((key) => [key, { ...choices[key], plausible: true }]);
  return { ...spec, files: { ...choices, ...Object.fromEntries(added) } };
}

export async function readSource(source: Source, spec: Spec): Promise<Dataset> {
  if (source.kind === 'files')
    return readDataset(
      source.files,
      spec.files,
      spec.select?.population,
      spec.reference?.population,
    );
  const { example, files } = await fetchExample(source.id);
  const choices = spec.files ?? example.spec?.files;
  const wanted = spec.select?.population ?? example.spec?.select?.population;
  return { ...(await readDataset(files, choices, wanted, spec.reference?.population)), example };
}
