import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { createEngine, fit, LexiscopeError, populations, read } from '../../../dist/node/index.js';
import { scratchFolder } from '../support/scratch.ts';
import { writeSimulatedHmd } from '../support/simulated-files.ts';

const folder = join(scratchFolder(), 'SIM');
const { files, male } = writeSimulatedHmd(folder);
const select = { sex: 'male', ages: [50, 80] };

test('paths, a folder, bytes, text and File objects give the same table', async () => {
  const named = files.map((name) => ({ name, bytes: readFileSync(name) }));
  const forms = [
    files,
    folder,
    named,
    named.map(({ name, bytes }) => ({ name, text: String(bytes) })),
    new Set(named.map(({ name, bytes }) => new File([bytes], name))),
  ];
  for (const form of forms) {
    expect((await read(form, { select })).deaths).toEqual(male.deaths.slice(50, 81));
  }
  expect(await populations(folder)).toMatchObject([{ name: 'Simulated' }]);
});

test('mistakes are refused as input errors', async () => {
  const table = await read(files, { select });
  await expect(read([42])).rejects.toBeInstanceOf(LexiscopeError);
  await expect(read(files, { selct: {} })).rejects.toThrow(/Unknown key "selct"/);
  await expect(fit(files)).rejects.toThrow(/await read/);
  await expect(fit(table, { select: { ages: [60, 80] } })).rejects.toMatchObject({ kind: 'input' });
});

test("a result's spec repeats the fit, and an engine works again after closing", async () => {
  const engine = createEngine({ workers: 1 });
  const table = await read(files, { select });
  const cancelled = engine.fit(table);
  engine.close();
  await expect(cancelled).rejects.toMatchObject({ kind: 'cancelled' });
  const first = await engine.fit(table);
  expect((await fit(table, first.spec)).summary.ed).toBeCloseTo(first.summary.ed, 4);
});
