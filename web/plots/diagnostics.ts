import type { Curves } from '../charts/chart.ts';
import { fixed, significant } from '../common/format.ts';
import type { Result } from '../engine/result.ts';
import { type Direction, histogram, secondDifferences } from '../measures/second-differences.ts';
import type { CriterionProfile } from '../models/descriptor.ts';
import { captionOf } from '../results/labels.ts';

/** The profile's height at the chosen lambda, which as a rule lies between two of its points. */
function heightAtChosen({ chosen, lambdas, values }: CriterionProfile): number | null {
  const k = Math.max(
    1,
    lambdas.findIndex((lambda) => lambda >= chosen),
  );
  const share = Math.log(chosen / lambdas[k - 1]) / Math.log(lambdas[k] / lambdas[k - 1]);
  const [before, after] = [values[k - 1], values[k]];
  if (before === null || after === null || share < 0 || share > 1) return null;
  return before + share * (after - before);
}

/** The criterion along one lambda, with the others held. */
export function criterionPlot(result: Result, profile: CriterionProfile): Curves {
  const { parameter, chosen, lambdas, values, eds } = profile;
  const [name, lambda] = [profile.criterion.toUpperCase(), `λ ${parameter}`];
  const known = values.filter((value) => value !== null).sort((a, b) => a - b);
  const atChosen = heightAtChosen(profile);
  // Far from its minimum the criterion soars, and would hide the valley that matters.
  const ceiling = Math.max(
    known[Math.floor(0.55 * known.length)],
    known[0] + 10,
    atChosen ?? -Infinity,
  );
  const height = ceiling - known[0];
  const rows = lambdas.map((value, k) => [value, values[k], eds[k]]);
  return {
    title: `${name} against ${lambda}`,
    note: 'Lower is better. Any other λ is held at its value.',
    caption: captionOf(result),
    x: { title: lambda, kind: 'log' },
    y: { title: name, range: [known[0] - 0.08 * height, ceiling + 0.15 * height] },
    series: [
      { name, x: lambdas, y: values },
      { name: 'In use', style: 'hollow', x: [chosen], y: [atChosen] },
    ],
    marks: [{ x: chosen, label: `λ = ${significant(chosen)}` }],
    legend: false,
    table: () => ({ columns: [lambda, name, 'Effective dimension'], rows }),
  };
}

const DIRECTIONS: Record<Direction, string> = {
  xx: 'over ages',
  xt: 'over both',
  tt: 'over years',
};

/** Figure 3 of Dokumentov, Hyndman and Tickle (2018): long tails speak for an L1 smoother. */
export function secondDifferencePlot(result: Result, direction: Direction): Curves | undefined {
  const bins = histogram(secondDifferences(result.observed, direction));
  if (!bins) return undefined;
  const { centres: x, densities, mean, deviation, kurtosis, beyond } = bins;
  const normal = x.map(
    (at) => Math.exp(-0.5 * ((at - mean) / deviation) ** 2) / (deviation * Math.sqrt(2 * Math.PI)),
  );
  const tails = beyond > 0 ? `; ${fixed(beyond)} beyond the axis` : '';
  return {
    title: `Second differences ${DIRECTIONS[direction]}`,
    note: `Kurtosis ${fixed(kurtosis, 1)} (normal: 3)${tails}.`,
    caption: captionOf(result),
    x: { title: 'Difference of observed log rates' },
    y: { title: 'Density' },
    series: [
      { name: 'Observed', style: 'bars', x, y: densities },
      { name: 'Normal', x, y: normal },
    ],
  };
}
