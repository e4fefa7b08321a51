import type { Page } from '@playwright/test';
import { cellPosition } from './support/figures.ts';
import { expect, test } from './support/fixtures.ts';
import {
  drawn,
  enter,
  expectAccessible,
  fitted,
  openExample,
  specInAddress,
} from './support/page.ts';

/** The simulated example has a war planted in 1940-1944, and pandemics in 1957 and 2020. */
const SPEC = {
  select: { sex: 'male', ages: [18, 42], years: [1928, 1965] },
  model: { kind: 'ridges', episodes: 'detect', cohorts: false },
};

/** It lies outside the selection, and a list keeps it all the same. */
const LATER = [2020, 2020];

const listed = (page: Page) => expect.poll(() => specInAddress(page)?.model?.episodes);
const marked = (page: Page, figure: string) =>
  expect.poll(async () =>
    (await drawn(page, figure)).evaluate((plot) =>
      plot.layout.shapes.filter(({ name }) => name === 'episode').map(({ x0, x1 }) => [x0, x1]),
    ),
  );

test('a warning offers its remedy, and a selection too small for the model gets another', async ({
  page,
}) => {
  await openExample(page, 'denmark', {
    ...SPEC,
    select: { sex: 'male', ages: [60, 69], years: [1974, 1979] },
  });
  await expect(page.locator('.notice.warning')).toContainText('too short to tell');
  await page.getByRole('button', { name: 'Use all years' }).click();
  await expect(page.getByText('Ages 60–69, 1974–2012')).toBeVisible();
  await expect(page.locator('.notice.warning')).toBeHidden();

  await enter(page, 'Ages to', '60');
  await expect(
    page
      .getByRole('region', { name: 'Settings set aside' })
      .getByText('“Ridge model” is set aside for “P-spline”'),
  ).toBeVisible();
  await fitted(page);
  await expect(page.getByRole('region', { name: 'Findings' })).toContainText('From 2002 to 2012');
});

test('episodes are listed and marked, and can be changed and brought back', async ({ page }) => {
  await openExample(page, 'simulated', SPEC, { view: 'shocks' });
  const rows = page.getByRole('region', { name: 'Episodes' }).locator('tbody tr');
  await expect(rows).toHaveCount(2);
  await expect(rows.first()).toContainText(/\d to \d.*years in 194\d/);
  await expect(page.getByRole('region', { name: 'Ranked single years' })).not.toContainText('1942');
  await expectAccessible(page);

  await page.getByRole('button', { name: 'Remove the episode 1957' }).click();
  await listed(page).toEqual([[1940, 1944], LATER]);
  await page.getByRole('textbox', { name: 'Add an episode' }).fill('1950-1951');
  await page.keyboard.press('Enter');
  await page.getByRole('spinbutton', { name: /^Last year of the episode 1940/ }).press('ArrowUp');
  await page.keyboard.press('ArrowUp');
  await listed(page).toEqual([[1940, 1946], [1950, 1951], LATER]);
  await page.keyboard.press('Control+z');
  await fitted(page);
  await page.locator('[data-figure="shock-map"]').scrollIntoViewIfNeeded();
  await marked(page, 'shock-map').toEqual([
    [1940, 1946],
    [1950, 1952],
  ]);
  await expect(page.getByRole('textbox', { name: 'Years of the episodes' })).toHaveValue(
    '1940-1945, 1950-1951, 2020',
  );

  await enter(page, 'Years from', '1943');
  await fitted(page);
  await marked(page, 'shock-map').toEqual([
    [1943, 1946],
    [1950, 1952],
  ]);
  await page.getByRole('textbox', { name: 'Add an episode' }).fill('1918');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('alert')).toContainText('within the selected years, 1943–1965');

  await page.getByRole('button', { name: 'Find them from the data' }).click();
  await listed(page).toBe('detect');
  await page.getByRole('button', { name: 'Undo the last change' }).click();
  await listed(page).toEqual([[1940, 1945], [1950, 1951], LATER]);
});

test('the mouse alone moves an episode’s end, and adds the year chosen on the map', async ({
  page,
}) => {
  await openExample(page, 'simulated', SPEC, { view: 'shocks' });
  const end = page.getByRole('spinbutton', { name: /^Last year of the episode 1940/ });
  const { width, height } = await end.boundingBox();
  await end.click({ position: { x: width - 14, y: height / 2 - 4 } });
  await listed(page).toEqual([[1940, 1945], [1957, 1957], LATER]);
  await fitted(page);

  await page.locator('[data-figure="shock-map"]').scrollIntoViewIfNeeded();
  await page.mouse.click(...(await cellPosition(page, 'shock-map', 30, 1950)));
  await page.getByRole('button', { name: 'Add the year chosen on the map, 1950' }).click();
  await listed(page).toEqual([[1940, 1945], [1950, 1950], [1957, 1957], LATER]);
});
