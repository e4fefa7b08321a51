import { mkdirSync, writeFileSync } from 'node:fs';
import { ABRIDGED_AGES, simulateRegions } from '../../web/simulation/regions.ts';
import { expect, test } from './support/fixtures.ts';
import {
  drawn,
  expectAccessible,
  heading,
  openExample,
  pickFiles,
  QUICK_SPEC,
} from './support/page.ts';

test('a file of regions opens on their ranking, which pools years and exports', async ({
  page,
}) => {
  const file = test.info().outputPath('regions.csv');
  const design = { seed: 1, count: 8, ages: ABRIDGED_AGES };
  mkdirSync(test.info().outputDir, { recursive: true });
  writeFileSync(file, simulateRegions({ ...design, sizes: [5e3, 5e5], years: [2010, 2019] }).text);
  await openExample(page, 'simulated', QUICK_SPEC);
  await pickFiles(page, file);

  await expect(heading(page)).toHaveText('Atlas of 8 regions');
  const answer = page.locator('.view-answer');
  await expect(answer).toContainText('All regions, males, 2019');
  await expect(page.getByText(/tables fitted/)).toHaveCount(0);
  await expect(await drawn(page, 'regions-ranking')).toContainText('Simulated 008');
  await expectAccessible(page);

  const years = page.getByRole('textbox', { name: 'Years pooled' });
  await years.fill('2019-2021');
  await years.press('Enter');
  await expect(page.getByText('The regions cover 2010–2019')).toBeVisible();
  await years.fill('2017-2019');
  await years.press('Enter');
  await expect(answer).toContainText('2017–2019');

  const saving = page.waitForEvent('download');
  await page.getByRole('button', { name: 'Download all regions as CSV' }).click();
  expect((await saving).suggestedFilename()).toBe('regions-all-regions-males-2017-2019.csv');
});
