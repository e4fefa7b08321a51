import { expect, test } from 'vitest';
import { granted } from '../../../web/app/wishes/wishes.ts';
import { wishesOf } from '../../../web/app/wishes/wishing.ts';
import { populationOf } from '../../../web/data/origin.ts';
import { readTable } from '../../../web/data/read.ts';
import { csvFile, groupedCsv } from '../support/grouped.ts';

test('new work on groups has single ages under any model, and stored work keeps its numbers', async () => {
  const subject = { population: populationOf(await readTable([csvFile(groupedCsv())])) };
  expect(granted({}, subject).spec.singleAges).toBe(true);
  expect(granted({ 'model.kind': 'lee-carter' }, subject).spec.singleAges).toBe(true);
  const stored = wishesOf({ spec: { model: { kind: 'ridges' } } }, subject);
  expect(granted(stored, subject).spec).not.toHaveProperty('singleAges');
});
