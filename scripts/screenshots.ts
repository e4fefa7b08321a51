// Makes the pictures of the README and the tutorial from the built site and the HMD's files:
// LEXISCOPE_DATA=FOLDER npx tsx scripts/screenshots.ts
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { Command } from 'commander';
import { withBuiltSite } from './site/browse.ts';
import { hmdFolder } from './validation/support.ts';

const PATIENCE_MS = 180_000;
const SETTLING_MS = 1500;
const LAPTOP = { width: 1366, height: 940 };

/** Runs in the page. Figures below the window are not drawn until they are scrolled to. */
function isDrawn(): boolean {
  const waiting = document.querySelectorAll(
    '[aria-busy="true"], [role="progressbar"], .placeholder',
  );
  return ![...waiting].some((element) => element.getBoundingClientRect().top < innerHeight);
}

async function capture(page: Page, name: string, view: Record<string, string>): Promise<void> {
  await page.evaluate((keys) => {
    const { v, data, spec } = Object.fromEntries(new URLSearchParams(location.hash.slice(1)));
    const link = `#${new URLSearchParams({ v, data, spec, ...keys })}`;
    location.hash = link;
  }, view);
  do await page.waitForTimeout(SETTLING_MS);
  while (!(await page.evaluate(isDrawn)));
  await page.screenshot({ path: `docs/images/${name}.png`, timeout: PATIENCE_MS });
  console.log(name);
}

async function open(page: Page, button: string, paths: string | string[]): Promise<void> {
  const [picker] = await Promise.all([
    page.waitForEvent('filechooser'),
    page.getByRole('button', { name: button }).click(),
  ]);
  await picker.setFiles(paths);
}

const [hmd] = new Command().addArgument(hmdFolder()).parse().processedArgs;
await withBuiltSite(async ({ browser, address }) => {
  const page = await browser.newPage({ viewport: LAPTOP });
  await page.goto(address);
  const files = ['Deaths', 'Exposures'].map((kind) => join(hmd, 'ITA', `${kind}_1x1.txt`));
  await open(page, 'Open files', files);
  await page.getByRole('heading', { name: 'Italy' }).waitFor();
  await page.getByRole('radio', { name: 'Male', exact: true }).check();
  await page.waitForURL(/%22male%22/);
  await capture(page, 'overview', {});
  await capture(page, 'shocks', { view: 'shocks' });
  await capture(page, 'forecast', { view: 'forecast' });
  await capture(page, 'earlier-forecast', { view: 'forecast', origin: '1990' });
  await open(page, 'a folder', hmd);
  await page.waitForTimeout(4 * SETTLING_MS);
  await capture(page, 'atlas', { page: 'atlas', 'atlas-sex': 'male' });
});
