import { LexiscopeError } from '../../common/errors.ts';
import { shortListOf } from '../../common/wording.ts';
import { distinct } from '../collections.ts';
import { mergedDoubts } from '../doubts.ts';
import { type FileReport, type Population, UNNAMED } from '../population.ts';
import { ForeignFileError, MissingPartnerError } from '../problems.ts';
import { NO_YEAR } from '../table.ts';
import { isNamedAsData } from '../text/hints.ts';
import type { Candidate } from './candidates.ts';
import { combine } from './combine.ts';
import type { Part, PopulationGroup } from './group.ts';
import { preferred } from './prefer.ts';
import { type ReadPart, readPart } from './read-part.ts';
import { contentsOf, unusedReport } from './report.ts';
import { type Omission, omissionsFor } from './sheets.ts';

/** A population, or why there is none; either way, how far each file was understood. */
export interface Outcome {
  files: FileReport[];
  population?: Population;
  error?: LexiscopeError;
}

function groupNotes(group: PopulationGroup, used: Part[], unused: Candidate[]): string[] {
  const nameless = used
    .filter(({ name, candidate }) => !name && !candidate.hints.code)
    .map(({ candidate }) => candidate.name);
  const passedOver = unused
    .filter(({ inArchive, choice }) => !inArchive && choice.role !== 'ignore')
    .map(({ name }) => name);
  return [
    ...(nameless.length > 0 && group.name !== UNNAMED && !group.isNameless
      ? [`No population is named in ${shortListOf(nameless)}; it is taken to be ${group.name}.`]
      : []),
    ...(passedOver.length > 0
      ? [`Not used, as not needed or not mortality tables: ${shortListOf(passedOver)}.`]
      : []),
  ];
}

/** Some other table that lay in the same folder. */
function isStray({ part, error }: ReadPart): boolean {
  return error instanceof ForeignFileError && !isNamedAsData(part.candidate.name);
}

/** Beside tables of several years, one without any is something else, such as a standard population. */
function withoutUndated(read: ReadPart[]): ReadPart[] {
  if (!read.some(({ pieces }) => pieces[0]?.years.length > 1)) return read;
  return read.map((each) => {
    const { report, pieces } = each;
    // A sheet for one year that has a bad cell is data, and must not be passed over.
    const isDated = each.error
      ? each.hasYear && each.part.candidate.worksheet
      : pieces[0].years[0].start !== NO_YEAR;
    const isUndated = report.lacksYears && !isDated;
    if (!isUndated || each.part.candidate.choice.year) return each;
    const error = new ForeignFileError(
      report.name,
      'it has no years, but the other tables have. Add a column of years, or leave the file out.',
    );
    return {
      ...each,
      report: { ...report, used: false, problem: error.message },
      pieces: [],
      error,
    };
  });
}

function reportOn({ part, report, pieces }: ReadPart): FileReport {
  return pieces.length > 0 ? { ...report, contents: contentsOf(pieces, part.name) } : report;
}

function loadParts(
  group: PopulationGroup,
  all: ReadPart[],
  omission: Omission,
  unused: Candidate[],
): Outcome {
  // Combining labels the pieces, and may be tried again with fewer.
  const read = withoutUndated(
    all
      .filter((each) => !omission.has(each))
      .map((each) => ({ ...each, pieces: each.pieces.map((piece) => ({ ...piece })) })),
  );
  const omitted = [...omission.keys()].map(({ part }) => part.candidate);
  const [strays, used] = [read.filter(isStray), read.filter((part) => !isStray(part))];
  // Called last, since combining labels the pieces.
  const reports = (): FileReport[] => [
    ...read.map(reportOn),
    ...[...omitted, ...unused].map(unusedReport),
  ];
  const failed = used.length > 0 ? used.find(({ error }) => error) : strays[0];
  if (failed) return { files: reports(), error: failed.error };
  try {
    const { notes: combined, ...data } = combine(used.flatMap(({ pieces }) => pieces));
    const files = reports();
    const passedOver = [...unused, ...strays.map(({ part }) => part.candidate)];
    const notes = [
      ...groupNotes(
        group,
        used.map(({ part }) => part),
        passedOver,
      ),
      ...omission.values(),
      ...used.flatMap((part) => part.notes),
      ...combined,
    ];
    const doubts = mergedDoubts([...used.flatMap((part) => part.doubts ?? []), ...combined.doubts]);
    const { id, name } = group;
    const subset = distinct(used.flatMap(({ classes = [] }) => classes)).join('; ');
    return {
      files,
      population: {
        id,
        name,
        ...(subset && { subset }),
        ...data,
        files,
        notes,
        ...(doubts.length > 0 && { doubts }),
      },
    };
  } catch (error) {
    if (!(error instanceof LexiscopeError)) throw error;
    const cause = error instanceof MissingPartnerError ? strays[0]?.error : undefined;
    return { files: reports(), error: cause ?? error };
  }
}

/** Reads the best of a population's files. `aside` are the files that belong to no population. */
export function loadGroup(group: PopulationGroup, aside: Candidate[]): Outcome {
  const own = group.parts.map(({ candidate }) => candidate);
  const chosen = preferred(own);
  const unused = [...own.filter((candidate) => !chosen.includes(candidate)), ...aside];
  const read = group.parts.filter(({ candidate }) => chosen.includes(candidate)).map(readPart);
  const failures: Outcome[] = [];
  for (const omission of omissionsFor(read)) {
    const outcome = loadParts(group, read, omission, unused);
    if (outcome.population) return outcome;
    failures.push(outcome);
  }
  return failures[0];
}
