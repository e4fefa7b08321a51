import type { Page } from '@playwright/test';
import { expect, test } from './support/fixtures.ts';
import {
  chooseMethod,
  drawn,
  enter,
  fitted,
  openExample,
  plottedMap,
  QUICK_SPEC,
  specInAddress,
  statistic,
} from './support/page.ts';

const field = (page: Page, name: string) => page.getByRole('textbox', { name, exact: true });
const slider = (page: Page, name: string) => page.getByRole('slider', { name, exact: true });
const SLOW_SELECTION = { sex: 'male', ages: [0, 90] } as never;

test('a change fits again by itself, and can be undone', async ({ page }) => {
  await openExample(page, 'denmark', QUICK_SPEC);
  const before = await plottedMap(page, 'surface');
  await page.getByRole('radio', { name: 'Male', exact: true }).check();
  await enter(page, 'Excluded years', '1990-1991');
  await fitted(page);
  expect((await plottedMap(page, 'surface')).at(70, 1985)).toBeGreaterThan(before.at(70, 1985));
  expect(await statistic(page, 'observations')).toBe(30 * 28);

  await page.getByRole('complementary').getByRole('button', { name: 'Undo', exact: true }).click();
  await page.keyboard.press('Control+z');
  await fitted(page);
  expect((await plottedMap(page, 'surface')).z).toEqual(before.z);
});

test('every method fits from the panel', async ({ page }) => {
  await openExample(page, 'denmark', QUICK_SPEC);
  const options = page.getByRole('combobox', { name: 'Method', exact: true }).getByRole('option');
  const labels = await options.allInnerTexts();
  expect(labels).toHaveLength(14);
  for (const label of labels.reverse()) {
    await chooseMethod(page, label);
    await fitted(page);
    await expect(page.getByRole('region', { name: 'Fit', exact: true })).toContainText(label);
    expect(Math.exp((await plottedMap(page, 'surface')).at(70, 1995))).toBeCloseTo(0.024, 2);
  }
});

test('an expert setting stays on view while it differs from its default', async ({ page }) => {
  await openExample(page, 'denmark', QUICK_SPEC);
  const fold = page.getByRole('button', { name: 'Expert settings' });
  const overdispersion = page.getByRole('switch', { name: 'Overdispersion' });
  await expect(overdispersion).toBeHidden();
  await fold.click();
  await overdispersion.check();
  await fold.click();
  await expect(overdispersion).toBeChecked();
  await expect(page.getByRole('radio', { name: 'REML' })).toBeHidden();
  await expect.poll(() => specInAddress(page)?.model).toMatchObject({ overdispersion: true });
});

test('a dragged lambda fits on the way, with the others held, and goes back to automatic', async ({
  page,
}) => {
  await openExample(
    page,
    'denmark',
    { ...QUICK_SPEC, model: { kind: 'shocks' } },
    { view: 'diagnostics' },
  );
  await drawn(page, 'criterion-age');
  const searched = await statistic(page, 'ed');
  const other = await field(page, 'Value of λ year').inputValue();
  const workers = page.workers();
  const track = (await slider(page, 'λ age').boundingBox()) ?? { x: 0, y: 0, width: 0, height: 0 };
  const y = track.y + track.height / 2;
  await page.mouse.move(track.x + 0.6 * track.width, y);
  await page.mouse.down();
  await page.mouse.move(track.x + 0.1 * track.width, y, { steps: 30 });
  await expect.poll(() => statistic(page, 'ed')).toBeGreaterThan(searched + 3);
  await expect(field(page, 'Value of λ year')).toHaveValue(other);
  expect(workers.filter((worker) => !page.workers().includes(worker))).toEqual([]);
  await page.mouse.up();
  await fitted(page);
  expect(specInAddress(page)?.model).toEqual({
    kind: 'shocks',
    lambda: { age: Number(await field(page, 'Value of λ age').inputValue()) },
  });

  await page.getByRole('button', { name: 'Auto λ age' }).click();
  await expect.poll(() => statistic(page, 'ed')).toBe(searched);
});

test('an impossible choice is refused with a remedy, and the last fit stays', async ({ page }) => {
  await openExample(page, 'denmark', QUICK_SPEC);
  const before = await plottedMap(page, 'surface');
  await enter(page, 'Years from', '1900');
  await expect(page.getByRole('alert')).toContainText('from 1974 to 2012');
  await page.keyboard.press('Escape');

  await enter(page, 'Excluded years', '1980-2009');
  await expect(page.getByRole('alert')).toContainText('Every cell is excluded');
  expect((await plottedMap(page, 'surface')).z).toEqual(before.z);
  await page.getByRole('button', { name: 'Undo the change' }).click();
  await fitted(page);
  await expect(page.getByRole('alert')).toBeHidden();
});

test('tuning shows a first fit and its progress, and can be stopped or cancelled', async ({
  page,
}) => {
  await openExample(page, 'simulated', { ...QUICK_SPEC, select: SLOW_SELECTION });
  await chooseMethod(page, 'RESPECT');
  await expect(page.getByText('Showing a first fit')).toBeVisible({ timeout: 90_000 });
  await expect(page.getByRole('progressbar')).toBeVisible();
  await page.getByRole('button', { name: 'Cancel' }).click();
  await expect(page.getByText('The fit was cancelled')).toBeVisible();

  await page.getByRole('button', { name: 'Fit again' }).click();
  await expect(page.getByText(/Best score \d/)).toBeVisible({ timeout: 90_000 });
  await page.getByRole('button', { name: 'Stop and keep the best' }).click();
  await fitted(page);
  await expect(page.getByText('the best so far')).toBeVisible();
  expect(specInAddress(page)?.model).toMatchObject({ lambda: { xx: expect.any(Number) } });
});
