import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import type { Page } from '@playwright/test';
import { SITE, type Visit, withBuiltSite } from '../../scripts/site/browse.ts';
import { chooseMethod, drawn, enter, fitted, heading, pickFiles } from '../e2e/support/page.ts';
import { lacks, NO_DATA, realPath } from '../web/support/real-data.ts';
import { report, skip } from './support/report.ts';
import { openedWindow } from './support/window.ts';

const RUNS = 5;
const DRAG_SECONDS = 4;
const SWEDEN = ['Deaths', 'Exposures'].map((kind) => realPath(`hmd/SWE/${kind}_1x1.txt`));

const median = (values: number[]) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** Notes when files are picked, and each time that a map's picture changes. */
const RECORDER = `
  window.paints = [];
  window.firstPaint = Promise.withResolvers();
  File.prototype.arrayBuffer = function () {
    window.picked ??= performance.now();
    return Blob.prototype.arrayBuffer.call(this);
  };
  const pictures = new WeakMap();
  new MutationObserver((changes) => {
    for (const { target, attributeName } of changes) {
      if (attributeName === 'data-fit') window.settled = performance.now();
      if (attributeName !== 'href' || !target.closest('.hm')) continue;
      if (pictures.get(target) === target.href.baseVal) continue;
      pictures.set(target, target.href.baseVal);
      const figure = target.closest('[data-figure]')?.dataset.figure;
      paints.push({ figure, title: document.title, at: performance.now() });
      firstPaint.resolve();
    }
  }).observe(document, { subtree: true, attributes: true });
`;

type Paint = { figure: string; title: string; at: number };
const paintsOf = (page: Page) => page.evaluate<Paint[]>('paints');

/** A first visit: a new profile, with nothing cached. */
async function firstVisit({ browser, address }: Visit) {
  const page = await openedWindow(browser);
  await page.addInitScript(RECORDER);
  await page.goto(address);
  // A locator would load Playwright's script into the page, and poll it while it starts.
  await page.evaluate('firstPaint.promise');
  await drawn(page, 'surface');
  return page;
}

async function opening(visit: Visit) {
  const requests: { path: string; at: number }[] = [];
  const note = ({ url = '' }) => requests.push({ path: url, at: Date.now() });
  visit.server.on('request', note);
  const page = await firstVisit(visit);
  visit.server.off('request', note);
  const [first] = await paintsOf(page);
  const openedAt = await page.evaluate(() => performance.timeOrigin);
  await page.close();
  // The last visit's service worker may still have had requests on their way.
  const ours = requests.filter(({ at }) => at >= Math.floor(openedAt) && at <= openedAt + first.at);
  const paths = new Set(ours.map(({ path }) => path));
  const sizes = [...paths].map(
    (path) => gzipSync(readFileSync(join(SITE, path === '/' ? 'index.html' : path))).length,
  );
  return { seconds: first.at / 1e3, kilobytes: sizes.reduce((sum, size) => sum + size) / 1e3 };
}

async function openSweden(visit: Visit) {
  const page = await firstVisit(visit);
  await fitted(page);
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  await pickFiles(page, ...SWEDEN);
  await heading(page).getByText('Sweden').waitFor();
  await fitted(page);
  await drawn(page, 'departures');
  const first = (await paintsOf(page)).find(
    ({ figure, title }) => figure === 'departures' && title.startsWith('Sweden'),
  );
  const [picked, settled] = await page.evaluate<number[]>('[picked, settled]');
  const seconds = (at: unknown) => (Number(at) - picked) / 1e3;
  return { page, first: seconds(first?.at), searched: seconds(settled) };
}

/** Moves the slider on every frame, as a hand does, and counts the map's new pictures. */
async function redrawsPerSecond(page: Page) {
  await fitted(page);
  await drawn(page, 'surface');
  const from = await page.evaluate<number>('performance.now()');
  const slider = page.getByRole('slider', { name: 'λ year' });
  await slider.evaluate(async (input: HTMLInputElement, seconds) => {
    const end = performance.now() + 1e3 * seconds;
    for (let step = 0; performance.now() < end; step++) {
      input.value = String(Math.abs((step % 120) - 60) / 10);
      input.dispatchEvent(new Event('input', { bubbles: true }));
      await new Promise(requestAnimationFrame);
    }
  }, DRAG_SECONDS);
  await slider.dispatchEvent('pointerup');
  const during = ({ at }: Paint) => at > from && at <= from + 1e3 * DRAG_SECONDS;
  const paints = (await paintsOf(page)).filter(during);
  return paints.filter(({ figure }) => figure === 'surface').length / DRAG_SECONDS;
}

async function swedishFigures(visit: Visit) {
  const { page, first, searched } = await openSweden(visit);
  report("Sweden's two files: first map of the shocks", first, 's', { atMost: 1 });
  report("Sweden's two files: end of the search", searched, 's');
  await enter(page, 'Ages from', '10');
  await enter(page, 'Years from', '1930');
  await enter(page, 'Years to', '2010');
  for (const method of ['P-spline', 'Period shocks']) {
    await chooseMethod(page, method);
    const label = `${method}, Sweden 91 x 81: redraws under a dragged lambda`;
    report(label, await redrawsPerSecond(page), '/s', { atLeast: 10 });
  }
}

export default function () {
  return withBuiltSite(async (visit) => {
    const runs: Awaited<ReturnType<typeof opening>>[] = [];
    for (let run = 0; run < RUNS; run++) runs.push(await opening(visit));
    const kilobytes = Math.max(...runs.map((run) => run.kilobytes));
    report('Fetched before the first plot, gzipped', kilobytes, 'KB', { atMost: 695 });
    const seconds = median(runs.map((run) => run.seconds));
    report('First plot of a first visit, on localhost', seconds, 's', { atMost: 1.3 });
    if (!lacks('hmd/SWE')) await swedishFigures(visit);
    else skip('Sweden in the page', NO_DATA);
  });
}
