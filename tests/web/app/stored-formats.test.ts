import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import * as z from 'zod';
import {
  isSavedAnalysis,
  readAnalysis,
  writeAnalysis,
} from '../../../web/app/state/analysis-file.ts';
import type { Work } from '../../../web/app/state/data.ts';
import { formatLink, parseLink } from '../../../web/app/state/link.ts';
import { viewOption, viewState } from '../../../web/app/state/view.ts';
import type { Spec } from '../../../web/engine/spec.ts';

const spec: Spec = {
  select: { population: 'A & B = 100% #1 + é', ages: [10, 90] },
  model: { kind: 'shocks', lambda: { age: 1e-5 } },
};

describe('links', () => {
  test('read back whatever text they hold', () => {
    const property = fc.property(fc.string({ unit: 'grapheme' }), (text) => {
      const link = { example: text, spec, view: { map: text } };
      expect(parseLink(new URL(formatLink(link), 'http://localhost').hash)).toEqual(link);
    });
    fc.assert(property, { seed: 1 });
  });

  test('that are newer, cut off or misspelt are refused with the reason', () => {
    expect(() => parseLink('#v=3')).toThrow('format version 3');
    expect(() => parseLink(formatLink({ spec, view: {} }).slice(0, -9))).toThrow('cut off');
    expect(() => parseLink('#spec={"modle":{}}')).toThrow('Unknown key "modle"');
  });

  test('of the first release have what it showed unasked written out, once', () => {
    const opened = (name: string) =>
      parseLink(readFileSync(new URL(`../../fixtures/${name}`, import.meta.url), 'utf8').trim());
    const first = opened('version-1-link.txt');
    expect(first.view).toMatchObject({
      map: 'smooth',
      overlay: '["pspline:penalty","shocks:penalty"]',
      presets: 'plain',
      origins: '1',
      by: 'penalty',
    });
    const second = opened('release-64aa78c-link.txt');
    expect([second.view, second.found]).toEqual([{ view: 'forecast' }, 'unrecorded']);
    expect(parseLink(formatLink({ ...first, view: {} })).view).toEqual({});
  });

  test('keep a view option only where it differs from its default, and is valid', () => {
    const years = viewOption('years', z.array(z.int()), [1918]);
    years.value = [1918, 1944];
    expect(viewState.value).toEqual({ years: '[1918,1944]' });
    expect(years.value).toEqual([1918, 1944]);
    years.value = [1918];
    expect(viewState.value).toEqual({});
    viewState.value = { years: '["x"' };
    expect(years.value).toEqual([1918]);
  });
});

describe('saved analyses', () => {
  const bytes = Uint8Array.from({ length: 40_000 }, (_, index) => Math.sin(index) * 1e6);
  const work: Work = {
    source: { kind: 'files', files: [{ name: 'SWE/død.xlsx', bytes }] },
    spec,
    kept: { 'forecast.longTermRate': 0.015 },
    found: [[1918, 1919]],
    view: { view: 'maps' },
  };
  const asFile = (text: string) => ({ name: 'renamed.txt', bytes: Buffer.from(text) });

  test('give back every byte, under any name', async () => {
    const file = asFile(await writeAnalysis(work));
    expect(isSavedAnalysis(file)).toBe(true);
    expect(await readAnalysis(file)).toEqual(work);
    expect(isSavedAnalysis(asFile('Year,Age,Deaths'))).toBe(false);
  });

  test('that are newer, cut off or damaged are refused with the reason', async () => {
    const text = await writeAnalysis(work);
    const read = (changed: string) => expect(readAnalysis(asFile(changed))).rejects;
    await read(text.replace('"version": 2', '"version": 3')).toThrow('format version 3');
    await read(text.slice(0, -50)).toThrow('not a whole saved analysis');
    await read(text.replace(/"gzip": ".{40}/, '"gzip": "')).toThrow('not a whole saved analysis');
  });
});
