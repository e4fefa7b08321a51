import fc from 'fast-check';
import { expect, test } from 'vitest';
import { LexiscopeError } from '../../../web/common/errors.ts';
import { parseNumber } from '../../../web/data/text/numbers.ts';
import { arbitraryForm, arbitraryTable, written } from './forms.ts';
import { FEMALE, type Files, hmdDeaths, hmdExposures, read } from './support.ts';

const RUNS = { seed: Number(process.env.SEED ?? 6), numRuns: Number(process.env.RUNS ?? 400) };

test('any table, in any supported form, reads back the same', async () => {
  await fc.assert(
    fc.asyncProperty(arbitraryTable, arbitraryForm, async (truth, form) => {
      const { ages, years, deaths, exposures, open, ageWidth, yearWidth } = truth;
      const table = await read(await written(truth, form), {
        select: { ages: [ages[0], ages[ages.length - 1]] },
      });
      expect(table).toMatchObject({ ages, years, deaths, exposures, lastAgeIsOpen: open });
      expect([table.ageWidths[0], table.yearWidths[0]]).toEqual([ageWidth, yearWidth]);
    }),
    RUNS,
  );
});

const edits = fc.array(
  fc.record({
    place: fc.noBias(fc.nat(999)),
    removed: fc.constantFrom(0, 0, 1, 1, 7, 100_000),
    inserted: fc.oneof(
      fc.uint8Array({ maxLength: 3 }),
      fc.constantFrom(...'",;\n\t -+.e9'.split('')).map((text) => Buffer.from(text)),
    ),
  }),
  { minLength: 1, maxLength: 4 },
);

async function expectTableOrClearError(files: Files) {
  const outcome = await read(files, FEMALE).catch((error) => error);
  if (outcome instanceof Error) {
    if (!(outcome instanceof LexiscopeError)) throw outcome;
    expect(outcome.kind).toBe('input');
    expect(outcome.message).not.toMatch(/undefined|NaN|\[object/);
    return;
  }
  for (const grid of [outcome.deaths, outcome.exposures, outcome.rates].filter(Boolean)) {
    expect(grid.map((row: unknown[]) => row.length)).toEqual(
      outcome.ages.map(() => outcome.years.length),
    );
    expect(
      grid
        .flat()
        .filter((value: number | null) => value !== null && !(value >= 0 && value < Infinity)),
    ).toEqual([]);
  }
}

test('mangled bytes give a sound table or a clear error', async () => {
  const hmd = fc.constant({ d: Buffer.from(hmdDeaths('X')), e: Buffer.from(hmdExposures('X')) });
  const own = fc.tuple(arbitraryTable, arbitraryForm).map((pair) => written(...pair));
  await fc.assert(
    fc.asyncProperty(fc.oneof(hmd, own, own), edits, async (given, changes) => {
      const [[name, bytes], ...others] = Object.entries(await given);
      const mangled = changes.reduce<Uint8Array>((before, { place, removed, inserted }) => {
        const at = Math.floor((place / 1000) * before.length);
        return Buffer.concat([before.subarray(0, at), inserted, before.subarray(at + removed)]);
      }, bytes);
      await expectTableOrClearError({ [name]: mangled, ...Object.fromEntries(others) });
    }),
    RUNS,
  );
});

test('any jumble of the words and marks of tables gives a sound table or a clear error', async () => {
  const word = fc.constantFrom(
    'Year',
    'Age',
    'Deaths',
    'Ex',
    'mx',
    'qx',
    'sex',
    'f',
    'Male',
    'Total',
    'Cohort',
    'PopName',
    '2000',
    '2001',
    '2001-',
    '0',
    '1',
    '2+',
    '1-4',
    '0.5',
    '-1',
    '1e308',
    '1e-320',
    '.',
    '',
    '"',
    'constructor',
    '__proto__',
  );
  const text = fc
    .tuple(fc.array(fc.array(word, { maxLength: 5 }), { maxLength: 6 }), fc.constantFrom(',', ' '))
    .map(([rows, separator]) => rows.map((row) => row.join(separator)).join('\n'));
  const header = fc.constantFrom('', 'Year,Age,mx\n', 'Year,Age,Dx,Ex\n', 'Age,2000,2001\n');
  await fc.assert(
    fc.asyncProperty(header, text, (first, rest) => expectTableOrClearError({ a: first + rest })),
    RUNS,
  );
});

test('the fast path for plain numbers rounds as Number does', () => {
  fc.assert(
    fc.property(fc.stringMatching(/^\d{1,10}(\.\d{1,10})?$/), (text) => {
      expect([parseNumber(text, '.'), parseNumber(text.replace('.', ','), ',')]).toEqual([
        Number(text),
        Number(text),
      ]);
    }),
    RUNS,
  );
});
