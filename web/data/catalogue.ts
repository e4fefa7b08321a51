import { inputError, LexiscopeError } from '../common/errors.ts';
import { quoted, shortListOf } from '../common/wording.ts';
import type { FileChoices } from './choices.ts';
import { distinct, memoised } from './collections.ts';
import { withChoices } from './doubts.ts';
import { type Budget, unpackingBudget } from './files/members.ts';
import { type Population, type PopulationEntry, UNNAMED } from './population.ts';
import {
  type Candidate,
  type Content,
  candidatesOf,
  choiceFor,
  unpack,
} from './populations/candidates.ts';
import { groupPopulations, type PopulationGroup } from './populations/group.ts';
import { loadGroup, type Outcome } from './populations/load.ts';
import { askForSex } from './populations/neighbours.ts';
import { unusedReport } from './populations/report.ts';
import { MissingPartnerError } from './problems.ts';
import { type Trial, tryRemedies } from './remedies.ts';
import type { SourceFile } from './source.ts';
import { hmdCodeOf, populationKey } from './text/hmd-codes.ts';

const LISTED_POPULATIONS = 60;

/** By their ids, the populations that a column of regions gives, and its total. */
export interface RegionColumn {
  ids: string[];
  whole?: string;
}

/** The populations in a set of files. */
export interface Catalogue {
  populations: PopulationEntry[];
  regions?: RegionColumn;
  /** Unpacks and reads one population, by id or name. Needs neither where there is only one. */
  load(population?: string): Population;
  /** The id of the first population that has a table in one of the named source files. */
  populationIn(sources: string[]): string | undefined;
  /** As `load`, but bad input is returned, with how far each file was understood. */
  inspect(population?: string): Outcome;
}

/** The tables in a set of files, under one set of corrections. */
interface Sorted {
  candidates: Candidate[];
  groups: PopulationGroup[];
}

function listing(groups: PopulationGroup[]): string {
  const labels = groups.map(({ id, name }) => (id === name ? name : `${name} (${id})`));
  return shortListOf(labels, LISTED_POPULATIONS);
}

/** Deaths of one population with exposures of another are a slip, not a choice of two. */
function mismatchError(groups: PopulationGroup[]): LexiscopeError | undefined {
  if (groups.length !== 2 || groups.some(({ parts }) => parts.length > 1)) return undefined;
  const files = groups.map(({ parts }) => parts[0].candidate);
  if (distinct(files.map(({ choice, hints }) => choice.role ?? hints.quantity)).length < 2)
    return undefined;
  const [first, second] = groups.map(({ name }, at) => `${files[at].name} is for ${name}`);
  return new MissingPartnerError(
    `The files are for different populations: ${first}, but ${second}. Give the deaths and the exposures of one population.`,
  );
}

function findGroup(groups: PopulationGroup[], wanted?: string): PopulationGroup | LexiscopeError {
  const mismatch = mismatchError(groups);
  if (wanted === undefined) {
    if (groups.length === 1 || groups[0]?.isWhole) return groups[0];
    return (
      mismatch ??
      inputError(
        `The files hold ${groups.length} populations: ${listing(groups)}. Choose one (select.population, or --population).`,
      )
    );
  }
  // Files that name no population are whichever the user says.
  if (groups.length === 1 && groups[0].name === UNNAMED)
    return { ...groups[0], id: wanted, name: wanted };
  const key = populationKey(wanted);
  return (
    groups.find(({ id }) => id === wanted) ??
    groups.find(({ id, name }) => populationKey(id) === key || populationKey(name) === key) ??
    groups.find(({ parts }) => parts.some(({ code }) => code && populationKey(code) === key)) ??
    // Work that was stored when the files' population had no name.
    (wanted === UNNAMED
      ? groups.find(({ isWhole, isNameless }) => isWhole || isNameless)
      : undefined) ??
    inputError(`The files hold no population ${quoted(wanted)}. Choose from: ${listing(groups)}.`)
  );
}

function inspect({ groups, candidates }: Sorted, wanted?: string): Outcome {
  const grouped = new Set(groups.flatMap(({ parts }) => parts.map(({ candidate }) => candidate)));
  const aside = candidates.filter((candidate) => !grouped.has(candidate));
  const foreign = aside.find(
    (candidate) => candidate.foreign && candidate.choice.role !== 'ignore',
  );
  if (groups.length === 0) {
    const error =
      foreign?.foreign ??
      inputError('Every file has the role "ignore". Give at least one another role.');
    return { files: aside.map(unusedReport), error };
  }
  const group = findGroup(groups, wanted);
  if (group instanceof Error) return { files: candidates.map(unusedReport), error: group };
  const codes = group.parts.map(({ candidate }) => candidate.hints.code);
  const outcome = loadGroup(
    group,
    aside.filter(({ hints }) => !hints.code || groups.length === 1 || codes.includes(hints.code)),
  );
  if (outcome.population && groups.length > 1) {
    const own = group.parts.map(({ candidate }) => candidate);
    if ([...grouped].some((candidate) => !own.includes(candidate))) askForSex(outcome.population);
    if (wanted === undefined)
      outcome.population.notes.push(
        `The files hold ${groups.length} populations, and their total, ${quoted(group.name)}, is read.`,
      );
  }
  if (!(outcome.error instanceof MissingPartnerError)) return outcome;
  // The file that was meant as the partner says more than that the partner is missing.
  const cause = mismatchError(groups) ?? (foreign?.inArchive ? undefined : foreign?.foreign);
  return { ...outcome, error: cause ?? outcome.error };
}

function sorted(contents: Content[], choices: FileChoices, budget: Budget): Sorted {
  const candidates = candidatesOf(contents, choices, budget);
  const groups = groupPopulations(
    candidates.filter(({ foreign, choice }) => !foreign && choice.role !== 'ignore'),
    (group) => loadGroup(group, []).population,
  );
  return { candidates, groups };
}

/** A column of nations is none, though a region may have a nation's name, as Luxembourg has. */
function regionColumnOf(groups: PopulationGroup[]): RegionColumn | undefined {
  const labelled = groups.filter(({ parts }) => parts.some(({ label }) => label !== undefined));
  const regions = labelled.filter(({ isWhole }) => !isWhole);
  const nations = regions.filter(({ name }) => hmdCodeOf(name));
  if (regions.length < 2 || 2 * nations.length >= regions.length) return undefined;
  return { ids: regions.map(({ id }) => id), whole: labelled.find(({ isWhole }) => isWhole)?.id };
}

/** Trials of one population. Those of others share the work, as when many regions have one fault. */
function trialsOf(contents: Content[], choices: FileChoices): (id?: string) => Trial {
  const sortedWith = memoised((json) => {
    const added: FileChoices = JSON.parse(json);
    const own = Object.keys(added).map((file) => [file, choiceFor(choices, file)]);
    const all = withChoices({ ...choices, ...Object.fromEntries(own) }, added);
    return sorted(contents, all, unpackingBudget());
  });
  return (wanted) => (added) => {
    try {
      const tables = sortedWith(JSON.stringify(added));
      // A correction may change which populations there are.
      const found = findGroup(tables.groups, wanted);
      return inspect(tables, (found instanceof Error ? tables.groups[0] : found)?.id).error;
    } catch (error) {
      if (error instanceof LexiscopeError) return error;
      throw error;
    }
  };
}

/** As `openFiles`, but files without any table are no error until they are loaded. */
export async function catalogueOf(
  files: SourceFile[],
  choices: FileChoices = {},
): Promise<Catalogue> {
  const budget = unpackingBudget();
  const contents = await unpack(files, budget);
  const tables = sorted(contents, choices, budget);
  const { groups } = tables;
  const trialOf = trialsOf(contents, choices);
  const catalogue: Catalogue = {
    populations: groups.map(({ id, name }) => ({ id, name })),
    regions: regionColumnOf(groups),
    populationIn: (sources) =>
      groups.find(({ parts }) => parts.some(({ candidate }) => sources.includes(candidate.source)))
        ?.id,
    inspect(wanted) {
      const outcome = inspect(tables, wanted);
      if (outcome.error) tryRemedies(outcome.error, trialOf(wanted));
      return outcome;
    },
    load(wanted) {
      const { population, error } = catalogue.inspect(wanted);
      if (!population) throw error;
      return population;
    },
  };
  return catalogue;
}

/** Lists the populations in files, archives and workbooks, reading as little as that takes. */
export async function openFiles(
  files: SourceFile[],
  choices: FileChoices = {},
): Promise<Catalogue> {
  const catalogue = await catalogueOf(files, choices);
  // With no population to list, a caller that loops over them would meet no error at all.
  const ignoresSome = Object.values(choices).some(({ role, sheet }) => role === 'ignore' || sheet);
  if (catalogue.populations.length === 0 && !ignoresSome) catalogue.load();
  return catalogue;
}
