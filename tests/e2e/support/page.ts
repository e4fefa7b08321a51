import { fileURLToPath } from 'node:url';
import AxeBuilder from '@axe-core/playwright';
import { expect, type Page } from '@playwright/test';
import { formatLink, parseLink } from '../../../web/app/state/link.ts';
import type { Spec } from '../../../web/engine/spec.ts';

/** A small table with no search, for tests that are not about the fit. Both examples cover it. */
export const QUICK_SPEC = {
  select: { sex: 'female', ages: [50, 79], years: [1980, 2009] },
  model: { kind: 'pspline', lambda: { age: 100, year: 100 } },
} satisfies Spec;

/** Waits until the data are read and the fit that was last asked for is shown. */
export async function fitted(page: Page, timeout = 60_000) {
  await expect(page.locator('html')).toHaveAttribute('data-fit', 'idle', { timeout });
}

/**
 * Opens an example. Without a spec, it has the one that it was released with. The link is of
 * version 1, unless that would bring a note on its episodes.
 */
export async function openExample(page: Page, example = 'simulated', spec?: Spec, view = {}) {
  await page.goto('about:blank');
  const link = formatLink({ example, spec, view });
  await page.goto(`./${link.includes('detect') ? link : link.replace('v=2', 'v=1')}`);
  await fitted(page);
}

/** A shipped file that stands in for a user's own, where no HMD file is needed. */
export const DANISH_FILE = fileURLToPath(
  new URL('../../../public/examples/denmark/denmark.csv', import.meta.url),
);

export function heading(page: Page) {
  return page.getByRole('heading', { level: 1 });
}

export async function pickFiles(page: Page, ...paths: string[]) {
  const [picker] = await Promise.all([
    page.waitForEvent('filechooser'),
    page.getByRole('button', { name: 'Open files' }).click(),
  ]);
  await picker.setFiles(paths);
}

/** Opens the page, gives it files, and waits for the fit of the population that they hold. */
export async function openOwnFiles(page: Page, population: string, ...paths: string[]) {
  await openExample(page, 'simulated', QUICK_SPEC);
  await pickFiles(page, ...paths);
  await expect(heading(page)).toContainText(population);
  await fitted(page);
}

/** Types into a text field of the side panel, and commits it. */
export async function enter(page: Page, name: string, text: string) {
  const field = page.getByRole('complementary').getByRole('textbox', { name, exact: true });
  await field.fill(text);
  await field.press('Enter');
}

export async function chooseMethod(page: Page, label: string) {
  await page.getByRole('combobox', { name: 'Method', exact: true }).selectOption({ label });
}

/** Opens a tab, and one of its views if it has several. */
export async function openView(page: Page, tab: string, view?: string) {
  await page.getByRole('tab', { name: tab }).click();
  if (view) await page.locator('.view-choice').getByRole('radio', { name: view }).check();
}

/** A figure of the fit's summary, such as "ed". Most stand under Diagnostics, which it visits. */
export async function statistic(page: Page, key: string) {
  const tab = await page.getByRole('tab', { selected: true }).innerText();
  const visits = key !== 'observations' && tab !== 'Diagnostics';
  if (visits) await openView(page, 'Diagnostics');
  const text = await page.locator(`[data-statistic="${key}"] :is(b, dd)`).first().innerText();
  if (visits) await openView(page, tab);
  return Number(text.replace(/[^\d.]/g, ''));
}

/** Waits until a figure has drawn its latest content, and gives Plotly's element. */
export async function drawn(page: Page, figure: string) {
  const plot = page.locator(`[data-figure="${figure}"] .js-plotly-plot:not([aria-busy])`);
  await plot.waitFor();
  return plot;
}

/** What Plotly was given for a Lexis map of single ages and years, by age and year. */
export async function plottedMap(page: Page, figure: string) {
  type Heatmap = { x: number[]; y: number[]; z: number[][] };
  const { x, y, z } = await (await drawn(page, figure)).evaluate((element) => {
    const [{ x, y, z }] = (element as unknown as { data: Heatmap[] }).data;
    return { x, y, z };
  });
  const labels = (edges: number[]) => edges.slice(0, -1).map(Math.ceil);
  const [ages, years] = [labels(y), labels(x)];
  const at = (age: number, year: number) => z[age - ages[0]][year - years[0]];
  return { ages, years, at, z };
}

/** The spec that the address holds. */
export function specInAddress(page: Page) {
  return parseLink(new URL(page.url()).hash).spec;
}

export async function expectAccessible(page: Page) {
  // Legacy mode spares a second page for each run; it only leaves out frames, and there are none.
  const axe = new AxeBuilder({ page }).setLegacyMode().options({ resultTypes: ['violations'] });
  const { violations } = await axe.analyze();
  const findings = violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`));
  expect(findings).toEqual([]);
}
