import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Browser, Page } from '@playwright/test';
import { strToU8, zipSync } from 'fflate';
import { type Visit, withBuiltSite } from '../../scripts/site/browse.ts';
import { fitted } from '../e2e/support/page.ts';
import { lacks, NO_DATA, realPath } from '../web/support/real-data.ts';
import { report, skip } from './support/report.ts';
import { openedWindow } from './support/window.ts';

const CODES = 'AUS BEL CAN CHE DNK ESP FIN FRATNP GBRTENW ISL ITA JPN NLD NOR SWE USA'.split(' ');
const MANY = 50;
const PATIENCE_MS = 600_000;
const SAMPLE_MS = 500;

/** Notes when files are picked, when the first map is drawn, and how long the page is ever busy. */
const RECORDER = `
  window.longest = 0;
  File.prototype.arrayBuffer = function () {
    window.picked ??= performance.now();
    return Blob.prototype.arrayBuffer.call(this);
  };
  const { putImageData } = CanvasRenderingContext2D.prototype;
  CanvasRenderingContext2D.prototype.putImageData = function (...given) {
    if (this.canvas.matches('.atlas-picture')) {
      window.firstMap ??= performance.now();
      window.lastMap = performance.now();
    }
    return putImageData.apply(this, given);
  };
  new PerformanceObserver((tasks) => {
    for (const { duration } of tasks.getEntries())
      if (window.picked) window.longest = Math.max(window.longest, duration);
  }).observe({ type: 'longtask' });
`;

/** The real tables, and beyond their number the same again under other names. */
function archiveOf(count: number, folder: string) {
  const members = Array.from({ length: count }, (_, k) =>
    ['Deaths_1x1.txt', 'Exposures_1x1.txt'].map((file) => {
      const code = CODES[k % CODES.length];
      const text = readFileSync(realPath(`hmd/${code}/${file}`), 'utf8');
      if (k < CODES.length) return [`${code}/${file}`, strToU8(text)];
      return [
        `copy-${k}/${file}`,
        strToU8(text.replace(/^.*?(?=, (Deaths|Exposure))/, `Copy ${k}`)),
      ];
    }),
  );
  // On disk: Playwright decodes a buffer within the page, which would count against it.
  const path = join(folder, `hmd-${count}.zip`);
  writeFileSync(path, zipSync(Object.fromEntries(members.flat()), { level: 1 }));
  return path;
}

/** The resident memory of the largest renderer, which holds the page and all of its workers. */
async function tabMegabytes(browser: Browser) {
  const session = await browser.newBrowserCDPSession();
  const { processInfo } = await session.send('SystemInfo.getProcessInfo');
  await session.detach();
  const ids = processInfo.filter(({ type }) => type === 'renderer').map(({ id }) => id);
  const sizes = execFileSync('ps', ['-o', 'rss=', '-p', ids.join()], { encoding: 'utf8' });
  return Math.max(...sizes.trim().split(/\s+/).map(Number)) / 1024;
}

async function openAtlas({ browser, address }: Visit, archive: string) {
  const page = await openedWindow(browser);
  page.setDefaultTimeout(PATIENCE_MS);
  await page.addInitScript(RECORDER);
  await page.goto(address);
  await fitted(page);
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  const [picker] = await Promise.all([
    page.waitForEvent('filechooser'),
    page.getByRole('button', { name: 'Open files' }).click(),
  ]);
  await picker.setFiles(archive);
  return page;
}

async function finished(page: Page, count: number) {
  await page.locator('[data-atlas="idle"]').waitFor();
  const status = await page.locator('[data-atlas]').innerText();
  if (!status.startsWith(`${count} of ${count}`)) throw new Error(`The atlas says: ${status}`);
  await page.waitForTimeout(SAMPLE_MS);
}

async function shared(visit: Visit, folder: string) {
  const page = await openAtlas(visit, archiveOf(CODES.length, folder));
  await finished(page, CODES.length);
  const [picked, first, last] = await page.evaluate<number[]>('[picked, firstMap, lastMap]');
  report('16 populations, females: from the drop to the first map', (first - picked) / 1e3, 's', {
    atMost: 3,
  });
  report('16 populations, females: from the drop to the last map', (last - picked) / 1e3, 's', {
    atMost: 20,
  });
  await page.close();
}

async function many(visit: Visit, folder: string) {
  const page = await openAtlas(visit, archiveOf(MANY, folder));
  let peak = 0;
  const sampler = setInterval(async () => {
    peak = Math.max(peak, await tabMegabytes(visit.browser).catch(() => 0));
  }, SAMPLE_MS);
  try {
    await finished(page, MANY);
    const longest = await page.evaluate<number>('longest');
    report(`${MANY} populations: the page's longest task while they are fitted`, longest, 'ms', {
      atMost: 200,
    });
    await page.evaluate('longest = 0');
    for (const name of ['Rates', 'Cohort ridges', 'Improvement', 'Episodes', 'Life expectancy']) {
      await page.getByRole('radio', { name, exact: true }).check();
      await page.waitForTimeout(SAMPLE_MS);
    }
    await page.getByRole('button', { name: 'All', exact: true }).click();
    await page.getByRole('switch', { name: 'Share a trend' }).check();
    await page.getByText('move to one shared trend').waitFor();
    report(
      `${MANY} populations: its longest in the views, sharing one trend`,
      await page.evaluate<number>('longest'),
      'ms',
    );
  } finally {
    clearInterval(sampler);
  }
  if (peak === 0) skip(`${MANY} populations: memory`, 'ps gave no figure');
  else report(`${MANY} populations: the tab's most resident memory`, peak, 'MB', { atMost: 1000 });
  await page.close();
}

export default async function atlasBench() {
  if (lacks(...CODES.map((code) => `hmd/${code}`))) return skip('The atlas', NO_DATA);
  const folder = mkdtempSync(join(tmpdir(), 'lexiscope-'));
  await withBuiltSite(async (visit) => {
    await shared(visit, folder);
    await many(visit, folder);
  }).finally(() => rmSync(folder, { recursive: true }));
}
