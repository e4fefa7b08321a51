import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { createStaticServer } from '../../web/cli/static-server.ts';
import { expect, test } from './support/fixtures.ts';
import { DANISH_FILE, drawn, enter, fitted, heading, pickFiles } from './support/page.ts';

let folder: string;
let site: string;
let server: Server;
let address: string;

test.beforeEach(async () => {
  folder = mkdtempSync(join(tmpdir(), 'lexiscope-'));
  site = join(folder, 'site');
  cpSync('dist/site', site, { recursive: true });
  server = createStaticServer(site, '/course/');
  await once(server.listen(0, '127.0.0.1'), 'listening');
  address = `http://localhost:${(server.address() as AddressInfo).port}/course/`;
});

function stopServer() {
  server.close();
  server.closeAllConnections();
}

test.afterEach(() => {
  stopServer();
  rmSync(folder, { recursive: true });
});

async function visit(page: Page) {
  await page.goto(address);
  await fitted(page);
  await expect.poll(() => page.evaluate(() => !!navigator.serviceWorker.controller)).toBe(true);
}

function checkForRelease(page: Page) {
  return page.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));
}

test('after one visit, all of the site works with the server gone', async ({ page }) => {
  await visit(page);
  stopServer();
  await page.reload();
  await fitted(page);
  await drawn(page, 'surface');
  await pickFiles(page, DANISH_FILE);
  await expect(heading(page)).toContainText('Denmark');
  await page.getByRole('link', { name: 'About' }).click();
  await expect(page.getByRole('link', { name: 'Smooth models of mortality' })).toBeVisible();
  await expect(page.getByText('Max Planck Institute')).toBeVisible();
});

test("a new release, with the owner's examples, is taken up with the work kept", async ({
  page,
}) => {
  test.slow();
  const [examples, release] = ['examples', 'release'].map((name) => join(folder, name));
  cpSync(DANISH_FILE, join(examples, 'week 1', 'table #1.csv'));
  const description = { title: 'Our course data', spec: { select: { sex: 'male' } } };
  writeFileSync(join(examples, 'week 1', 'example.json'), JSON.stringify(description));
  const vite = ['node_modules/vite/bin/vite.js', 'build', '--outDir', release, '--emptyOutDir'];
  execFileSync(process.execPath, vite, { env: { ...process.env, LEXISCOPE_EXAMPLES: examples } });

  await visit(page);
  await enter(page, 'Ages from', '45');
  // If this visit's own check still found the release, the reload would take it without asking.
  await checkForRelease(page);
  rmSync(site, { recursive: true });
  renameSync(release, site);

  await page.reload();
  await expect(page.getByText('A new release of Lexiscope is ready')).toBeVisible();
  await expect(page.getByText('Our course data')).toHaveCount(0);
  await Promise.all([
    page.waitForEvent('load'),
    page.getByRole('button', { name: 'Reload' }).click(),
  ]);
  await expect(page.getByRole('textbox', { name: 'Ages from' })).toHaveValue('45');

  stopServer();
  await page.getByRole('button', { name: 'Examples' }).click();
  await page.getByRole('menuitem', { name: 'Our course data' }).click();
  await expect(heading(page)).toHaveText('Denmark, males');
});

test('a new release waits until no other tab needs the old one', async ({ page, context }) => {
  await visit(page);
  // This release lacks the old script of About, which the first tab has yet to load.
  const worker = readFileSync(join(site, 'sw.js'), 'utf8');
  const about = /assets\/about-page-[^"]+\.js/.exec(worker)?.[0] ?? '';
  rmSync(join(site, about));
  writeFileSync(join(site, 'assets/renamed.js'), '');
  writeFileSync(join(site, 'sw.js'), worker.replace(about, 'assets/renamed.js'));
  await checkForRelease(page);
  await expect(page.getByText('A new release of Lexiscope is ready')).toBeVisible();

  const second = await context.newPage();
  await second.goto(address);
  await second.getByRole('button', { name: 'Reload' }).click();
  await expect(second.getByText('Close the other tabs')).toBeVisible();
  await page.getByRole('link', { name: 'About' }).click();
  await expect(page.getByText('Max Planck Institute')).toBeVisible();

  await page.close();
  await second.close();
  // A page with no script of ours, which would itself ask for the new release.
  writeFileSync(join(site, 'blank.html'), '<link rel="icon" href="data:,">');
  // The browser hands over in its own time once both are gone, so the next visit may come too soon.
  await expect(async () => {
    const next = await context.newPage();
    await next.goto(`${address}blank.html`);
    const state = await next
      .evaluate(async (old) => {
        const { waiting } = await navigator.serviceWorker.ready;
        const kept = [old, 'assets/renamed.js'].map(async (name) => !!(await caches.match(name)));
        return { waiting: !!waiting, kept: await Promise.all(kept) };
      }, about)
      .finally(() => next.close());
    expect(state).toEqual({ waiting: false, kept: [false, true] });
  }).toPass({ timeout: 30_000 });
});

test('neither the page nor its workers can reach another origin', async ({
  page,
  expectedErrors,
}) => {
  expectedErrors.push(/Content Security Policy/, /Request to another origin/);
  const received: unknown[] = [];
  const other = createServer((request, response) => {
    received.push(request.url);
    response.end();
  });
  await once(other.listen(0, '127.0.0.1'), 'listening');
  const url = `http://127.0.0.1:${(other.address() as AddressInfo).port}/`;
  const send = (to: string) =>
    fetch(to, { mode: 'no-cors' }).then(
      () => {},
      () => {},
    );
  await visit(page);
  expect(page.workers().length).toBeGreaterThan(1);
  await page.evaluate(send, `${url}page`);
  for (const worker of page.workers()) await worker.evaluate(send, `${url}worker`);
  // The policy alone would not do it: it leaves a worker free that is started from an address.
  writeFileSync(join(site, 'plain.js'), '');
  const [plain] = await Promise.all([
    page.waitForEvent('worker', (worker) => worker.url().endsWith('plain.js')),
    page.evaluate("self.plain = new (Object.getPrototypeOf(Worker))('plain.js')"),
  ]);
  await plain.evaluate(send, `${url}plain`);
  other.close();
  expect(received).toEqual(['/plain']);
});
