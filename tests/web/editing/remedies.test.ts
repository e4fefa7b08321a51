import { expect, test } from 'vitest';
import { rangesOf } from '../../../web/data/select.ts';
import { REMEDIES, remediesFor } from '../../../web/editing/remedies.ts';
import { fit } from '../../../web/engine/fit.ts';
import { parseSpec } from '../../../web/engine/spec.ts';
import { simulate } from '../../../web/simulation/simulate.ts';
import { pool } from '../support/engine.ts';

const KEY_OF_THE_SPEC = /[a-z]\.[a-z]|[a-z][A-Z]|lambda|"|\de-?\d/;
const tableOf = (options) => simulate({ ages: [60, 79], years: [1990, 2014], ...options }).table;
const crisis = [2013, 2014].map((line) => ({ line, size: 0.5 }));
const offered = (warning, spec, table) =>
  remediesFor(warning, { spec, table, covered: [1900, 2020] });

test.each([
  ['Forecast by trend', { periods: crisis }, { forecast: { to: 2040 } }],
  ['Switch to the ridge model', { periods: crisis }, { forecast: { to: 2040, method: 'trend' } }],
  [
    'Find the episodes',
    { periods: crisis },
    { model: { kind: 'ridges' }, forecast: { to: 2040, method: 'trend' } },
  ],
  ['Switch to the ridge model', { size: 3000 }, { model: { kind: 'thin-plate' } }],
  ['Drop that assumption', {}, { forecast: { to: 2040, method: 'trend', futureEpisodes: true } }],
  [
    'Drop that assumption',
    {},
    { forecast: { to: 2040, method: 'trend', persistence: { share: 0.5 } } },
  ],
  [
    'Show it unanchored',
    { ages: [85, 110], size: 20_000 },
    { model: { kind: 'pspline', lambda: { age: 0.001, year: 0.001 } } },
  ],
])('"%s" ends the warning that offers it', async (label, options, spec) => {
  const table = tableOf(options);
  const { warnings, codedWarnings } = await fit(pool, table, spec as never);
  for (const warning of warnings) expect(warning).not.toMatch(KEY_OF_THE_SPEC);
  const named = (warning) => offered(warning, spec, table).find((one) => one.label === label);
  const warning = codedWarnings.find(named);
  expect(warning, warnings.join('\n')).toBeDefined();
  const after = await fit(pool, table, named(warning).spec);
  expect(after.codedWarnings.map(({ code }) => code)).not.toContain(warning.code);
});

test('a remedy that would change nothing is not offered', async () => {
  const table = tableOf({ years: [2010, 2014] });
  const spec = { model: { kind: 'ridges', episodes: 'detect' } } as const;
  const [warning] = (await fit(pool, table, spec)).codedWarnings;
  const labels = (covered) =>
    remediesFor(warning, { spec, table, covered }).map(({ label }) => label);
  expect(labels([1900, 2014])).toEqual(['Use all years', 'Mark an episode']);
  expect(labels(rangesOf(table).years)).toEqual(['Mark an episode']);
});

test('the age to stop at is the last with people alive in every year', () => {
  const table = tableOf({ ages: [80, 110], size: 100_000 });
  const [{ spec }] = offered({ code: 'rates-capped' }, {}, table);
  const [fewest, next] = [0, 1].map((k) =>
    Math.min(...table.exposures[spec.select.ages[1] - 80 + k]),
  );
  expect([fewest >= 20, next < 20]).toEqual([true, true]);
});

test.each(['pspline', 'shocks', 'ridges', 'respect', 'thin-plate', 'renshaw-haberman'])(
  'whatever is offered under %s is a valid spec',
  (kind) => {
    const table = tableOf({ ages: [40, 110] });
    const spec = { model: { kind }, forecast: { to: 2040 } };
    const changes = [...REMEDIES.keys()]
      .filter((code) => kind !== 'respect' || code !== 'ridges-not-settled')
      .filter((code) => !['no-running-episode', 'no-episodes-to-repeat'].includes(code))
      .flatMap((code) =>
        offered({ code, values: { year: 2014, years: [2014, 2014] } }, spec, table),
      )
      .filter((remedy) => 'spec' in remedy);
    expect(changes.length).toBeGreaterThan(5);
    for (const remedy of changes) expect(() => parseSpec(remedy.spec), remedy.label).not.toThrow();
  },
);
