// Playwright drives only its own build of Firefox. Puppeteer drives the one that users have.
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { launch, type Page } from 'puppeteer-core';
import { expect, onTestFinished, test } from 'vitest';
import { findFirefox } from '../../scripts/lib/browsers.js';
import { parseLink } from '../../web/app/state/link.ts';
import { lexiscopeJson, startServer } from '../web/support/command-line.ts';
import { scratchFolder } from '../web/support/scratch.ts';
import { SHOCK_YEAR, writeSimulatedHmd } from '../web/support/simulated-files.ts';

const { files } = writeSimulatedHmd(join(scratchFolder(), 'SIM'), 'Simulated upload');

/** The grid that Plotly was given for a Lexis map. */
async function plotted(page: Page, figure: string) {
  const selector = `[data-fit=idle] [data-figure=${figure}] .js-plotly-plot:not([aria-busy])`;
  await page.waitForSelector(`${selector} .heatmaplayer image`);
  return page.$eval(
    selector,
    (plot) => (plot as unknown as { data: { z: number[][] }[] }).data[0].z,
  );
}

async function drop(page: Page, paths: string[]) {
  const contents = paths.map((path) => [basename(path), readFileSync(path, 'utf8')]);
  await page.evaluate((dropped) => {
    const dataTransfer = new DataTransfer();
    for (const [name, text] of dropped) dataTransfer.items.add(new File([text], name));
    document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true }));
  }, contents);
}

test('HMD files in, the surface and its shocks out', { timeout: 300_000 }, async () => {
  const browser = await launch({
    browser: 'firefox',
    executablePath: findFirefox(),
    timeout: 120_000,
  });
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  page.setDefaultTimeout(90_000);
  const errors: unknown[] = [];
  page.on('pageerror', (error) => errors.push(error));
  await page.setViewport({ width: 1366, height: 850 });
  await page.goto(await startServer(['--base', '/some/sub-path/']));
  await plotted(page, 'surface');

  await drop(page, files);
  await page.waitForSelector('h1::-p-text(Simulated upload)');
  const [surface, shocks] = [await plotted(page, 'surface'), await plotted(page, 'departures')];

  const { spec } = parseLink(await page.evaluate(() => location.hash));
  const inNode = lexiscopeJson('fit', ...files, '--spec', JSON.stringify(spec));
  const gaps = surface.flatMap((row, i) => row.map((z, j) => Math.abs(z - inNode.fitted[i][j])));
  expect(gaps).toHaveLength(inNode.ages.length * inNode.years.length);
  expect(Math.max(...gaps)).toBeLessThan(1e-9);
  const at30 = shocks[inNode.ages.indexOf(30)];
  expect(inNode.years[at30.indexOf(Math.max(...at30))]).toBe(SHOCK_YEAR);
  expect(errors).toEqual([]);
});
