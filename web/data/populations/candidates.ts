// Learns what each file is, unpacking no more of it than that takes.

import { inputError, LexiscopeError } from '../../common/errors.ts';
import { listOf, quoted, shortListOf } from '../../common/wording.ts';
import type { FileChoice, FileChoices } from '../choices.ts';
import { decodeText, peekText } from '../files/decode.ts';
import { type Budget, type Member, membersOf } from '../files/members.ts';
import { type Sheet, sheetOfText } from '../files/sheet.ts';
import { readWorkbook, type Worksheet } from '../files/workbook.ts';
import { checkUnpackedSize, ForeignFileError, fileError } from '../problems.ts';
import { namesFile, type SourceFile } from '../source.ts';
import { foreignError, type OpenTable, openTable } from '../tables/open-table.ts';
import { type PopulationRows, rowsByPopulation } from '../tables/pooled.ts';
import { type Hints, hintsOf, isHmdTitle, isNamedAsData } from '../text/hints.ts';
import { exportedChoices } from './exported.ts';

const HMD_HEADER =
  /^[ \t"]*(PopName\W+(?:Sex\W+)?)?Year\W+Age\W+(?:Cohort\W+)?(?:Female\W+Male\W+Total|mx\W+qx\W+ax\W+lx\W+dx\W+Lx\W+Tx\W+ex)\W*$/m;
const WEB_PAGE = /<!doctype html|<(html|head|body|form|meta|title)[\s>]/i;

export interface Opened {
  table: OpenTable;
  /** Empty unless the table has a column of populations. */
  rowsByPopulation: Map<string, PopulationRows>;
  guessedCodePage: boolean;
}

/** A table that may be read: a text file, a file in an archive, or a sheet of a workbook. */
export interface Candidate extends Pick<Member, 'name' | 'source' | 'inArchive'> {
  choice: FileChoice;
  hints: Hints;
  /** It has a column of populations, so only `open` can tell which. */
  pooled: boolean;
  /** A sheet of a workbook, and whether the workbook hides it. */
  worksheet?: Pick<Worksheet, 'title' | 'hidden'>;
  /** It holds nothing of use, and is an error only if no other file does. */
  foreign?: LexiscopeError;
  /** Its rows, if it is text or a sheet but no table could be found in it. */
  unread?: Sheet;
  open(): Opened;
}

interface Loaded {
  sheet: Sheet;
  guessedCodePage?: boolean;
}

/** A file, with its sheets if it is a workbook. */
export interface Content {
  member: Member;
  sheets?: Worksheet[];
}

export function choiceFor(choices: FileChoices, path: string): FileChoice {
  if (Object.hasOwn(choices, path)) return choices[path];
  return Object.entries(choices).find(([key]) => namesFile(key, path))?.[1] ?? {};
}

function opened(
  name: string,
  choice: FileChoice,
  { sheet, guessedCodePage = false }: Loaded,
): Opened {
  const table = openTable(name, sheet, choice);
  return { table, rowsByPopulation: rowsByPopulation(table), guessedCodePage };
}

function loadText({ name, read }: Member, choice: FileChoice, budget: Budget): Loaded {
  const bytes = read(false);
  budget(name, bytes.length);
  const { text, guessedCodePage } = decodeText(name, bytes, choice.encoding);
  const head = text.slice(0, 4096).trimStart();
  if (head.startsWith('<') && WEB_PAGE.test(head) && !isHmdTitle(head.split(/[\r\n]/, 1)[0])) {
    const problem =
      'it is a web page (HTML), not data: most likely a login page, saved when the session had expired. Log in and download the file again.';
    throw /\.html?$/i.test(name) ? new ForeignFileError(name, problem) : fileError(name, problem);
  }
  return { sheet: sheetOfText(name, text), guessedCodePage };
}

/** Opens at once. A failure waits until the file is needed, which in an archive may be never. */
function eager(member: Member, choice: FileChoice, load: () => Loaded): Candidate {
  const { name, source, inArchive } = member;
  const common = { name, source, inArchive, choice };
  let loaded: Loaded | undefined;
  try {
    loaded = load();
    const result = opened(name, choice, loaded);
    return {
      ...common,
      hints: result.table.hints,
      pooled: result.rowsByPopulation.size > 0,
      open: () => result,
    };
  } catch (error) {
    if (!(error instanceof LexiscopeError)) throw error;
    const hints = hintsOf(name, []);
    const isForeign = error instanceof ForeignFileError && !isNamedAsData(name);
    const fail = (): never => {
      throw error;
    };
    return {
      ...common,
      hints,
      pooled: false,
      unread: loaded?.sheet,
      open: fail,
      ...(isForeign && { foreign: error }),
    };
  }
}

function headOf(member: Member): string {
  try {
    return peekText(member.read(true));
  } catch {
    // Opening the file meets the same fault, and reports it.
    return '';
  }
}

/** The HMD's own files are known by their first lines, and are unpacked only when chosen. */
function textCandidate(member: Member, choice: FileChoice, budget: Budget): Candidate {
  const { name, source, inArchive } = member;
  const head = headOf(member);
  const header = HMD_HEADER.exec(head);
  const hints = hintsOf(
    name,
    head.slice(0, header?.index).split(/[\r\n]+/, header ? undefined : 1),
  );
  if (hints.foreign && isHmdTitle(head) && !choice.role) {
    return eager(member, choice, () => {
      throw foreignError(name, hints.foreign as string);
    });
  }
  if (!header || head.includes('\ufffd') || choice.encoding || choice.columns) {
    return eager(member, choice, () => loadText(member, choice, budget));
  }
  const pooled = header[1] !== undefined;
  let kept: Opened | undefined;
  const open = (): Opened => {
    const result =
      kept ?? opened(name, choice, loadText(member, choice, pooled ? budget : checkUnpackedSize));
    if (pooled) kept = result;
    return result;
  };
  return { name, source, inArchive, choice, hints, pooled, open };
}

function sheetCandidates(member: Member, sheets: Worksheet[], choices: FileChoices): Candidate[] {
  const common = choiceFor(choices, member.name);
  const titles = sheets.map(({ title }) => title);
  if (common.sheet !== undefined && !titles.includes(common.sheet)) {
    const names = listOf(titles.map(quoted), 'or');
    throw fileError(member.name, `it has no sheet ${quoted(common.sheet)}. Choose ${names}.`);
  }
  const exported = common.sheet === undefined ? exportedChoices(sheets) : undefined;
  return sheets.map(({ title, sheet, hidden }) => {
    const name = `${member.name}/${title}`;
    const own = choiceFor(choices, name);
    const passedOver = common.sheet !== undefined && common.sheet !== title;
    const choice: FileChoice = {
      ...exported?.(title),
      ...common,
      ...own,
      ...(passedOver && { role: 'ignore' }),
    };
    const isChosen = common.sheet === title || Object.keys(own).length > 0;
    return {
      ...eager({ ...member, name }, choice, () => ({ sheet })),
      worksheet: { title, hidden: hidden && !isChosen },
    };
  });
}

/** The part of opening files that takes time and does not depend on the user's corrections. */
export async function unpack(files: SourceFile[], budget: Budget): Promise<Content[]> {
  const contents: Content[] = [];
  for (const member of membersOf(files, budget)) {
    const sheets = member.isWorkbook
      ? await readWorkbook(member.name, member.read(false), budget)
      : undefined;
    contents.push({ member, sheets });
  }
  return contents;
}

export function candidatesOf(
  contents: Content[],
  choices: FileChoices,
  budget: Budget,
): Candidate[] {
  const candidates = contents.flatMap(({ member, sheets }) =>
    sheets
      ? sheetCandidates(member, sheets, choices)
      : textCandidate(member, choiceFor(choices, member.name), budget),
  );
  const names = [...candidates, ...contents.map(({ member }) => member)].map(({ name }) => name);
  const stray = Object.keys(choices).find((key) => !names.some((name) => namesFile(key, name)));
  if (stray !== undefined) {
    const given = shortListOf(candidates.map(({ name }) => name));
    throw inputError(
      `"files" in the spec names ${JSON.stringify(stray)}, which is not among the files given: ${given}. Correct the name, or remove it.`,
    );
  }
  return candidates;
}
