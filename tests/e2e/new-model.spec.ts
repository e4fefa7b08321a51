// Builds the site and the command line with one more line in the list of models, and nothing else.
import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { resolve } from 'node:path';
import { build as bundle } from 'rolldown';
import { build } from 'vite';
import bundles from '../../rolldown.config.ts';
import { createStaticServer } from '../../web/cli/static-server.ts';
import { downloaded } from './support/figures.ts';
import { expect, test } from './support/fixtures.ts';
import { chooseMethod, DANISH_FILE, drawn, enter, fitted, plottedMap } from './support/page.ts';

const OUT = resolve('build/toy');
const listToy = {
  name: 'list-toy',
  transform: {
    order: 'pre',
    filter: { id: /web\/models\/list\.ts$/ },
    handler: (code) =>
      `import { toy } from '../../tests/e2e/support/toy-model.ts';${code.replace('LIST = [', '$&toy,')}`,
  },
};

test('a new model needs only its descriptor: the page', async ({ page }) => {
  const outDir = `${OUT}/site`;
  await build({ logLevel: 'error', plugins: [listToy], build: { outDir } });
  const server = createStaticServer(outDir, '/').listen(0, 'localhost');
  await once(server, 'listening');
  try {
    const select = { sex: 'female', ages: [50, 79], years: [1980, 2009] };
    const spec = encodeURIComponent(JSON.stringify({ select, model: { kind: 'thin-plate' } }));
    await page.goto(`http://localhost:${server.address().port}/#v=1&example=denmark&spec=${spec}`);
    await fitted(page);
    await chooseMethod(page, 'Toy model');
    await fitted(page);
    const before = (await plottedMap(page, 'surface')).at(70, 1985);
    await enter(page, 'Shift', '3');
    await expect(page.getByRole('alert')).toContainText('at most 2');
    await enter(page, 'Shift', '1');
    await expect
      .poll(async () => (await plottedMap(page, 'surface')).at(70, 1985))
      .toBeCloseTo(before + 1, 4);
    await page.getByRole('tab', { name: 'Shocks' }).click();
    await drawn(page, 'shock-map');

    await page.getByRole('button', { name: 'Export' }).click();
    const file = await downloaded(page, page.getByRole('button', { name: 'Long CSV' }));
    expect(file.name).toBe('denmark-females-toy.csv');
    await page.keyboard.press('Escape');

    await page.evaluate(() => {
      location.hash += '&page=compare&methods=["toy"]&folds=2';
    });
    const scores = page.getByRole('region', { name: 'Scores: Cross-validation' });
    await expect(scores.getByRole('rowheader')).toHaveText(['Toy model']);
  } finally {
    server.close().closeAllConnections();
  }
});

test('a new model needs only its descriptor: the command line', async () => {
  const [node] = bundles;
  await bundle({ ...node, plugins: [listToy, ...node.plugins], output: { dir: `${OUT}/node` } });
  const run = (...args) =>
    spawnSync(process.execPath, [`${OUT}/node/cli.js`, ...args], { encoding: 'utf8' });
  const data = [DANISH_FILE, '--sex', 'male', '--ages', '60:69'];

  expect(run('fit', '--help').stdout).toMatch(/toy +One level for each age/);
  expect(run('fit', '--model', 'toy', '--help').stdout).toMatch(/model.shift +Lifts every rate/);
  expect(run('fit', ...data, '-m', 'toy', '--set', 'model.shift=3').stderr).toContain('at most 2');
  const { spec } = JSON.parse(run('fit', ...data, '-m', 'toy', '-f', 'json').stdout);
  expect(spec.model).toEqual({ kind: 'toy', shift: 0 });
  expect(run('compare', ...data, '-m', 'toy').stdout).toContain('Toy model');
});
