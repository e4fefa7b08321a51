// What a comparison comes to, and what a reader should know of it, in sentences.
import { listOf } from '../common/wording.ts';
import { FORECASTS } from '../forecasts/list.ts';
import { spanLabel } from '../results/labels.ts';
import type { Comparison, MethodReport } from './result.ts';

/** The method with the lowest mean absolute error, once two or more have been scored. */
function bestAt(
  methods: MethodReport[],
  part: 'crossValidation' | 'backtest',
): MethodReport | undefined {
  const scored = methods.filter((report) => report[part]?.mae !== undefined);
  scored.sort((a, b) => Number(a[part]?.mae) - Number(b[part]?.mae));
  return scored.length > 1 ? scored[0] : undefined;
}

export function winnersOf({ methods }: Comparison): string | undefined {
  const [filler, forecaster] = [bestAt(methods, 'crossValidation'), bestAt(methods, 'backtest')];
  const by = forecaster?.backtest && FORECASTS[forecaster.backtest.method].label.toLowerCase();
  const parts = [
    ...(filler ? [`“${filler.label}” fills held-out cells best`] : []),
    ...(forecaster ? [`“${forecaster.label}”, carried on by its ${by}, forecasts best`] : []),
  ];
  return parts.length > 0 ? `By mean absolute error, ${parts.join(', and ')}.` : undefined;
}

/** Labels leave this out, where it does not tell two methods apart. */
export function robustOnesOf({ spec, methods }: Comparison): string | undefined {
  const labels = spec.methods.flatMap((model, k) =>
    'episodes' in model && (model.episodes ?? 'none') !== 'none' ? methods[k].label : [],
  );
  return labels.length > 0 ? `Episodes are set aside in ${listOf(labels)}.` : undefined;
}

/** To follow another sentence. Empty unless a held-out year that is scored lies in an episode. */
export function heldEpisodesNote({ methods, backtest }: Comparison): string {
  const {
    episodes = [],
    years = [],
    weights = [],
  } = methods.find(({ fit }) => fit?.episodes)?.fit ?? {};
  const isScored = (year: number, j: number): boolean =>
    year >= (backtest?.years[0] ?? Infinity) && weights.some((row) => row[j]);
  const held = episodes
    .filter(({ years: [from, to] }) =>
      years.some((year, j) => from <= year && year <= to && isScored(year, j)),
    )
    .map((episode) => spanLabel(...episode.years));
  if (held.length === 0) return '';
  return ` No method could foresee ${listOf(held)}: exclude those years to score ordinary ones alone.`;
}
