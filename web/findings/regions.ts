// What the regions' figures say, in sentences.
import { fixed } from '../common/format.ts';
import {
  coverageLabel,
  estimateLabel,
  MEASURE_LABELS,
  wholeLabel,
} from '../measures/regions/labels.ts';
import { ranking } from '../measures/regions/regions.ts';
import type { RegionMeasure, Regions } from '../measures/regions/types.ts';

export function regionSentences(all: Regions, measure: RegionMeasure = all.measures[0]): string[] {
  const ranked = ranking(all, measure).sort((a, b) => a.figure.value - b.figure.value);
  const shared = all.whole.figures[measure];
  if (!shared || ranked.length === 0) return [];
  const { title, digits } = MEASURE_LABELS[measure];
  const [lowest, highest] = [ranked[0], ranked[ranked.length - 1]].map(
    ({ name, figure }) => `${estimateLabel(figure, measure)} in ${name}`,
  );
  const [higher, lower, unclear] = ['higher', 'lower', 'unclear'].map(
    (verdict) => ranked.filter(({ figure }) => figure.verdict === verdict).length,
  );
  const sentences = [
    `${title} runs from ${lowest} to ${highest}, against ${fixed(shared.value, digits)} for the whole (${wholeLabel(all)}).`,
    `By ${coverageLabel(all)} intervals, ${higher} of the ${ranked.length} regions ${higher === 1 ? 'lies' : 'lie'} above the whole and ${lower} below it; ${unclear} cannot be told apart from it.`,
  ];
  const last = all.whole.forecast?.at(-1);
  if (last && (measure === 'e0' || measure === 'e65')) {
    sentences.push(
      `The whole is forecast to reach ${estimateLabel(last[measure], measure)} in ${last.year}, and the regions follow its trend.`,
    );
  }
  return sentences;
}
