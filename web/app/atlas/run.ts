// The atlas's tables, and the work on them. It outlasts a visit to another page.
import { computed, effect, signal, untracked } from '@preact/signals';
import type { Digest } from '../../atlas/digest.ts';
import { type Outcome, runSurvey, type Subject } from '../../atlas/survey.ts';
import { inputError } from '../../common/errors.ts';
import { type Population, sexesOf } from '../../data/population.ts';
import type { Sex } from '../../data/table.ts';
import { readInWorker } from '../../data/worker/client.ts';
import type { Spec } from '../../engine/spec.ts';
import { dataset, openWork, source } from '../state/data.ts';
import { ATLAS_EXAMPLE_ID } from '../state/examples.ts';
import { LatestRun, type RunState } from '../state/latest-run.ts';
import { reportError } from '../state/notices.ts';
import { fingerprint } from '../state/paths.ts';
import { pool } from '../state/pool.ts';
import { type Dataset, readSource, type Source } from '../state/read-source.ts';
import { identityOf } from '../state/recent.ts';
import { spec } from '../state/spec.ts';
import { page, viewWith } from '../state/view.ts';
import { ages, type PARTS, part, type SexChoice, sexChoice, years } from './choices.ts';

export interface Entry extends Subject {
  key: string;
  /** Absent until its turn has come. */
  outcome?: Outcome;
}

const SIMULATED: Source = { kind: 'example', id: ATLAS_EXAMPLE_ID };

const simulated = signal<Dataset | undefined>(undefined);
const outcomes = signal<ReadonlyMap<string, Outcome>>(new Map());
const surveying = new LatestRun();
export const phase = computed((): RunState['phase'] => surveying.state.value.phase);
/** What the outcomes were made from, and what the last run was asked for. */
let made = { basis: '', wanted: '' };

export const isSimulated = computed((): boolean => source.value?.kind === 'example');
/** The user's own files, or else the simulated ones. */
export const shownData = computed((): Dataset | undefined =>
  isSimulated.value ? simulated.value : dataset.value,
);
const fileChoices = computed((): Spec['files'] =>
  isSimulated.value ? undefined : spec.value.files,
);

export const shownPart = computed(
  (): (typeof PARTS)[number] => part.value ?? (shownData.value?.regions ? 'regions' : 'maps'),
);

/** Those of the population that is open, which stands for the rest. */
export const sexesHeld = computed((): Sex[] =>
  shownData.value ? sexesOf(shownData.value.population) : [],
);

export const shownSex = computed((): SexChoice | undefined => {
  const held = sexesHeld.value;
  const isHeld = (sex?: SexChoice): boolean =>
    sex === 'both'
      ? shownPart.value !== 'regions' && held.includes('female') && held.includes('male')
      : held.some((s) => s === sex);
  return [sexChoice.value, spec.value.select?.sex].find(isHeld) ?? held[0];
});

const keyOf = ({ id, sex }: Subject): string => JSON.stringify([id, sex]);

const subjects = computed((): Subject[] => {
  const chosen = shownSex.value;
  const sexes = chosen === 'both' ? (['female', 'male'] as const) : [chosen];
  return (shownData.value?.populations ?? []).flatMap((entry) =>
    sexes.map((sex) => ({ ...entry, sex })),
  );
});

export const entries = computed((): Entry[] =>
  subjects.value
    .map((subject) => ({ ...subject, key: keyOf(subject) }))
    .map((entry) => ({ ...entry, outcome: outcomes.value.get(entry.key) }))
    // A table that tells no sex is shown once, not for each.
    .filter(({ id, outcome }, k, all) => {
      const isSexless = outcome && 'digest' in outcome && !outcome.digest.frame.sex;
      return !(isSexless && all[k - 1]?.id === id);
    }),
);

export const digests = computed((): Digest[] =>
  entries.value.flatMap(({ outcome }) => (outcome && 'digest' in outcome ? outcome.digest : [])),
);

export const failures = computed((): (Entry & { problem: string })[] =>
  entries.value.flatMap(({ outcome, ...entry }) =>
    outcome && 'problem' in outcome ? { ...entry, problem: outcome.problem } : [],
  ),
);

/** Reads a population once for both of its sexes, and keeps no other. */
export function loaderOf({
  files,
  population: open,
}: Dataset): (id: string) => Promise<Population> {
  const choices = fileChoices.peek();
  let last: { id: string; population: Promise<Population> } | undefined;
  const read = async (id: string): Promise<Population> => {
    const { population, error } = await readInWorker(files, { choices, population: id });
    if (!population) throw inputError(error?.message ?? 'Its files could not be read.');
    return population;
  };
  return (id) => {
    if (id === open.id) return Promise.resolve(open);
    if (last?.id !== id) last = { id, population: read(id) };
    return last.population;
  };
}

/** Fits the tables that have no outcome yet. */
export function resume(): void {
  const data = shownData.peek();
  if (!data) return;
  const keep = (subject: Subject, outcome: Outcome): void => {
    outcomes.value = new Map(outcomes.peek()).set(keyOf(subject), outcome);
  };
  surveying.start({
    work: ({ signal, unlessLate }) =>
      runSurvey(pool, {
        subjects: subjects.peek().filter((subject) => !outcomes.peek().has(keyOf(subject))),
        ranges: { ages: ages.value, years: years.value },
        load: loaderOf(data),
        signal,
        onOutcome: unlessLate(keep),
      }),
  });
}

export function cancel(): void {
  surveying.cancel();
}

export function retryFailures(): void {
  outcomes.value = new Map([...outcomes.peek()].filter(([, outcome]) => 'digest' in outcome));
  resume();
}

/** Opens one of its tables in the explorer, with the analysis that it had here. */
export function explore(digest: Digest): void {
  const outcome = [...outcomes.peek().values()].find(
    (one) => 'digest' in one && one.digest === digest,
  );
  if (!outcome || !('asked' in outcome)) return;
  // The atlas keeps its sex, whichever is explored.
  const view = viewWith({ page: undefined, 'atlas-sex': shownSex.peek() });
  const wanted = { ...outcome.asked, files: fileChoices.peek() };
  const from = isSimulated.peek() ? SIMULATED : source.peek();
  if (from) void openWork({ source: from, spec: wanted, view });
}

/** Changes with the files, and with how they are read. */
export const filesKey = computed((): string => {
  const files = shownData.value?.files;
  return files ? fingerprint([identityOf(files), fileChoices.value]) : '';
});
const basis = computed((): string => fingerprint([filesKey.value, ages.value, years.value]));

effect(() => {
  if (page.value !== 'atlas' || !isSimulated.value || simulated.value) return;
  readSource(SIMULATED, {}).then((read) => {
    simulated.value = read;
  }, reportError);
});

effect(() => {
  // Digests hold the data, so they must go when the files do.
  if (basis.value !== made.basis) {
    surveying.cancel({ phase: 'idle' });
    outcomes.value = new Map();
    made = { basis: basis.value, wanted: '' };
  }
  // Regions are not fitted one by one, and their work must not wait for that.
  if (shownPart.value === 'regions') {
    surveying.cancel({ phase: 'idle' });
    made.wanted = '';
    return;
  }
  const wanted = subjects.value.map(keyOf).join();
  if (page.value !== 'atlas' || wanted === made.wanted) return;
  made.wanted = wanted;
  untracked(resume);
});
