// Prints the fits that docs/validation.md sets beside the papers'. The reference suites judge them.
import { readFiles } from '../../web/cli/inputs.ts';
import { fixed } from '../../web/common/format.ts';
import { mean } from '../../web/compare/scores.ts';
import { openFiles } from '../../web/data/catalogue.ts';
import { selectTable } from '../../web/data/select.ts';
import { fit } from '../../web/engine/fit.ts';
import type { Result } from '../../web/engine/result.ts';
import type { Spec } from '../../web/engine/spec.ts';
import type { Pool } from '../../web/workers/pool.ts';
import { markdownTable, report } from './support.ts';

/** `files` is what the names of the deaths and exposures begin with. */
interface Study {
  title: string;
  files: string;
  select: Spec['select'];
  models: Record<string, Spec['model']>;
  more?: [heading: string, figure: (result: Result) => string];
}

const ageKnots = (segments: number): { segments: number; range: [number, number] } => ({
  segments,
  range: [10, 90],
});
const basis = {
  age: ageKnots(16),
  year: { segments: 21, range: [1900, 2005] as [number, number] },
};
const periodShocks = {
  kind: 'shocks',
  scaling: 'none',
  basis: { ...basis, shock: ageKnots(6) },
} as const;

function lastRise({ ages, smooth }: Result): string {
  const rows = smooth.filter((_, i) => ages[i] >= 60 && ages[i] <= 90);
  return fixed(
    100 * Math.expm1(mean(rows.map((row) => Number(row.at(-1)) - Number(row.at(-2))))),
    2,
  );
}

const STUDIES: Study[] = [
  {
    title: 'Kirkby and Currie (2010), Table 1',
    files: 'papers/SWE.',
    select: { sex: 'male', ages: [10, 90], years: [1900, 2003] },
    models: {
      'Smooth surface': { kind: 'pspline', basis, lambda: { age: 10, year: 7 } },
      'Mean shocks': {
        kind: 'shocks',
        shape: 'mean',
        scaling: 'none',
        basis,
        lambda: { age: 0.05, year: 30, shock: 2000 },
      },
      'Period shocks': { ...periodShocks, lambda: { age: 0.01, year: 1900, shock: 850 } },
      'The same, searched': periodShocks,
    },
  },
  {
    title: 'Camarda (2012): Danish males aged 60',
    files: 'papers/DNK.',
    select: { sex: 'male', ages: [60, 60], years: [1945, 2000] },
    models: {
      'On the grid': { kind: 'pspline', search: 'grid' },
      'With overdispersion': { kind: 'pspline', search: 'grid', overdispersion: true },
    },
  },
  {
    title: 'Camarda (2012): Swedish females',
    files: 'papers/SWE.',
    select: { sex: 'female', ages: [10, 100], years: [1930, 2010] },
    models: { 'On the grid': { kind: 'pspline', search: 'grid' }, Continuous: { kind: 'pspline' } },
  },
  {
    title: 'Robust forecasts: England and Wales females',
    files: 'hmd/GBRTENW/',
    select: { sex: 'female', ages: [50, 105], years: [1971, 2020] },
    models: {
      'Plain surface': { kind: 'pspline' },
      'Scaled shocks': { kind: 'shocks', basis: { shock: { segments: 4 } } },
    },
    more: ['Rise in 2020 at 60-90, %', lastRise],
  },
];

async function tableOf(pool: Pool, { title, files, select, models, more }: Study): Promise<string> {
  const paths = ['Deaths', 'Exposures'].map((kind) => `${process.argv[2]}/${files}${kind}_1x1.txt`);
  const catalogue = await openFiles(await readFiles(paths));
  const table = selectTable(catalogue.load(catalogue.populations[0].id), select);
  const rows: string[][] = [];
  for (const [name, model] of Object.entries(models)) {
    const result = await fit(pool, table, { model });
    const { ed = Number.NaN, deviance = Number.NaN, bic = Number.NaN } = result.summary;
    const lambdas = Object.values(result.parameters.lambda).map((value) =>
      Number(value.toPrecision(4)),
    );
    rows.push([
      name,
      lambdas.join(', '),
      fixed(ed, 3),
      fixed(deviance, 0),
      fixed(bic, 2),
      ...(more ? [more[1](result)] : []),
    ]);
  }
  const heading = [
    'Fit',
    'Lambdas',
    'Effective dimension',
    'Deviance',
    'BIC',
    ...(more ? [more[0]] : []),
  ];
  return `${title}\n\n${markdownTable(heading, rows, 2)}\n`;
}

await report(1, async (pool) =>
  (await Promise.all(STUDIES.map((study) => tableOf(pool, study)))).join('\n'),
);
