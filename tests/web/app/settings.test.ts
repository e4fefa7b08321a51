import { expect, test, vi } from 'vitest';
import * as z from 'zod';
import { pruned } from '../../../web/app/state/paths.ts';
import { specOfBareLink } from '../../../web/app/state/version-1.ts';
import type { Population } from '../../../web/data/population.ts';
import { withModel } from '../../../web/editing/changes.ts';
import { openingSpec } from '../../../web/engine/defaults.ts';
import { refusedKeys } from '../../../web/engine/prepare.ts';
import { specSchema } from '../../../web/engine/spec.ts';
import { MODELS } from '../../../web/models/registry.ts';

vi.stubGlobal('navigator', {});
const { settingsOf } = await import('../../../web/app/settings/model-panel.tsx');
const { EXCLUSIONS } = await import('../../../web/app/settings/exclusions.tsx');

function leavesOf(schema: z.core.$ZodType, key: string): string[] {
  if (schema instanceof z.ZodOptional) return leavesOf(schema.unwrap(), key);
  if (!(schema instanceof z.ZodObject)) return [key];
  return Object.entries(schema.shape).flatMap(([name, inner]) => leavesOf(inner, `${key}.${name}`));
}

test.each(MODELS.map(({ kind, schema }) => [kind, schema] as const))(
  'the panel of %s has a control for every option of the spec, and no other',
  (kind, schema) => {
    const { exclude, weights, level, residuals, closing, singleAges, predict } = specSchema.shape;
    const spec = { model: { kind } };
    const parts = Object.entries({
      model: schema,
      exclude,
      weights,
      level,
      residuals,
      closing,
      singleAges,
      predict,
    });
    const options = parts
      .filter(([key]) => !refusedKeys(spec).includes(key))
      .flatMap(([key, part]) => leavesOf(part, key));
    const controls = [...settingsOf(spec), ...EXCLUSIONS]
      .map(({ key }) => key)
      .filter((key) => key !== 'forecast.to');
    const edits = (control: string, option: string) => `${option}.`.startsWith(`${control}.`);
    expect(options.filter((option) => !controls.some((key) => edits(key, option)))).toEqual([
      'model.kind',
    ]);
    expect(controls.filter((key) => !options.some((option) => edits(key, option)))).toEqual([]);
  },
);

function populationOf(ages: number[], years: number[], counts = true) {
  const run = ([from, to]: number[]) => Array.from({ length: to - from + 1 }, (_, k) => from + k);
  const values = new Float64Array();
  return {
    layout: 'period',
    ages: run(ages),
    ageWidths: run(ages).fill(1),
    years: run(years),
    yearWidths: run(years).fill(1),
    series: [{ sex: 'male', rates: values, ...(counts && { deaths: values, exposures: values }) }],
  } as Population;
}

const long = populationOf([0, 110], [1751, 2024]);

test('a long series opens on the ridge model with episodes, from 1900', () => {
  expect(openingSpec(long, {})).toMatchObject({
    model: { kind: 'ridges', episodes: 'detect' },
    select: { sex: 'male', ages: [0, 100], years: [1900, 2024] },
  });
  expect(openingSpec(long, { model: { kind: 'shocks' } }).model).toEqual({ kind: 'shocks' });
});

test('a link without a spec keeps the defaults of the first release', () => {
  expect(specOfBareLink(long)).toEqual({
    model: { kind: 'shocks' },
    select: { ages: [10, 90], years: [1900, 2024] },
  });
  expect(pruned(specOfBareLink(populationOf([80, 110], [1850, 1905], false)))).toEqual({
    model: { kind: 'median' },
  });
});

test('the choice of episodes outlasts a change of model, and old work gains none', () => {
  const episodes = [[1918, 1919]];
  const listed = { ...openingSpec(long, {}), model: { kind: 'ridges', episodes } } as never;
  expect(withModel(listed, 'shocks').model).toMatchObject({ kind: 'shocks', episodes });
  expect(withModel(withModel(listed, 'pspline'), 'ridges').model).toMatchObject({
    episodes: 'detect',
  });
  expect(withModel(specOfBareLink(long), 'ridges').model).not.toMatchObject({ episodes: 'detect' });
});
