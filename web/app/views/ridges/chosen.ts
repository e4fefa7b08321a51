// The years and cohorts whose curves are drawn.
import * as z from 'zod';
import type { Span } from '../../../editing/episode-lists.ts';
import type { Result } from '../../../engine/result.ts';
import { type Ridge, type RidgeKind, rankedRidges } from '../../../measures/ridges.ts';
import { viewOption } from '../../state/view.ts';

const DRAWN_AT_FIRST = 3;

const lineList = z.array(z.int()).optional();
const chosenLines = {
  period: viewOption('years', lineList, undefined),
  cohort: viewOption('cohorts', lineList, undefined),
};

export function yearsOf([from, to]: Span): number[] {
  return Array.from({ length: to - from + 1 }, (_, k) => from + k);
}

export function chooseLines(kind: RidgeKind, lines: number[]): void {
  chosenLines[kind].value = lines;
}

/**
 * In the order of choosing, so that a curve keeps its colour when another joins it. At first, the
 * years of the episode that holds the largest shock, or else the largest lines.
 */
export function chosenRidges(result: Result, kind: RidgeKind): Ridge[] {
  const ranked = rankedRidges(result, kind);
  const among = (lines: number[]): Ridge[] =>
    lines.flatMap((line) => ranked.find((ridge) => ridge.line === line) ?? []);
  const lines = chosenLines[kind].value;
  const found = among(lines ?? []);
  if (found.length > 0 || lines?.length === 0) return found;
  const episode = ranked.find((ridge) => ridge.episode)?.episode;
  return episode ? among(yearsOf(episode.years)) : ranked.slice(0, DRAWN_AT_FIRST);
}
