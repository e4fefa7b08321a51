import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import {
  analyse,
  compare,
  exportResult,
  fit,
  LexiscopeError,
  read,
} from '../../../dist/node/index.js';
import { EXPORT_FORMATS } from '../../../web/exports/formats.ts';
import { scratchFolder } from '../support/scratch.ts';
import { writeSimulatedHmd } from '../support/simulated-files.ts';

const folder = scratchFolder();
for (const k of [0, 1, 7]) writeSimulatedHmd(join(folder, `P${k}`), `Simulated ${k}`, k + 1);
const select = { population: 'Simulated 0', sex: 'male', ages: [60, 80] };
const table = await read(folder, { select });

async function refusal(work) {
  const error = await work.then(
    () => 'no error',
    (thrown) => thrown,
  );
  expect(error).toBeInstanceOf(LexiscopeError);
  expect(error.kind).toBe('input');
  return error;
}

test.each([fit, analyse, compare])(
  'a table is refused under the name of another population (%#)',
  async (run) => {
    const error = await refusal(run(table, { select: { population: 'Simulated 7' } }));
    expect(error.message).toContain('"Simulated 7", not "Simulated 0"');
  },
);

test('any spelling of its own population will do, for a copy of the table too', async () => {
  const result = await fit(structuredClone(table), { select: { population: 'simulated 0 ' } });
  expect(result.population).toBe('Simulated 0');
});

test('so is a table that was read with another reference', async () => {
  const spec = { select, reference: { population: 'Simulated 1' } };
  const beside = await read(folder, spec);
  for (const reference of [{ population: 'Simulated 7' }, { sex: 'female' }]) {
    expect((await refusal(fit(beside, { reference }))).message).toContain('not "Simulated 1"');
  }
  expect((await fit(beside, spec)).reference.population).toBe('Simulated 1');
});

test('each wrong argument to exportResult is named', async () => {
  const result = await fit(table);
  for (const [args, message] of [
    [[table, 'csv'], /Give the result/],
    [[undefined, 'csv'], /Give the result/],
    [[result], /no export format/],
    [[result, 'constructor'], /Choose from: .*csv/],
    [[result, 'matrix', { rates: 'smoothed' }], /rates.*"smooth"/],
    [[result, 'matrix', { rate: 'smooth' }], /Unknown key "rate"/],
    [[result, 'report', { source: 7 }], /source/],
    [[result, 'csv', null], /must be an object/],
  ]) {
    expect((await refusal(exportResult(...args))).message).toMatch(message);
  }
  const unsuited = Object.entries(EXPORT_FORMATS).filter(
    ([, { suits }]) => suits && !suits(result),
  );
  expect(unsuited.length).toBeGreaterThan(3);
  for (const [format] of unsuited) await refusal(exportResult(result, format));
});

const mine = new Error('mine');
const throws = () => {
  throw mine;
};

test.each([
  ['onProgress', () => fit(table, { model: { kind: 'ridges' } }, { onProgress: throws })],
  [
    'onProgress',
    () => fit(table, { model: { kind: 'median' } }, { onProgress: async () => throws() }),
  ],
  ['onPreview', () => fit(table, { model: { kind: 'median' } }, { onPreview: throws })],
  ['onPartial', () => compare(table, { methods: ['pspline'] }, { onPartial: throws })],
])('an %s that throws fails its own call, and no other', async (name, run) => {
  expect(await refusal(run())).toMatchObject({ message: `Your ${name} threw: mine`, cause: mine });
  expect((await fit(table)).summary.converged).toBe(true);
});

test.each([
  [['-e'], ''],
  [['--input-type=module', '-e'], ''],
  [['-e'], '--input-type=module'],
])('the module works under node %j, with NODE_OPTIONS="%s"', (flags, NODE_OPTIONS) => {
  const module = new URL('../../../dist/node/index.js', import.meta.url);
  const script = `import('${module}').then(async ({ read, fit }) =>
    console.log((await fit(await read(${JSON.stringify(folder)}, ${JSON.stringify({ select })}))).population))`;
  const { stdout, stderr } = spawnSync(process.execPath, [...flags, script], {
    encoding: 'utf8',
    env: { ...process.env, NODE_OPTIONS },
  });
  expect(stdout, stderr).toBe('Simulated 0\n');
});
