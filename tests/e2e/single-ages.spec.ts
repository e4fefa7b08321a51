import { writeFileSync } from 'node:fs';
import { expect, test } from '@playwright/test';
import { groupedCsv } from '../web/support/grouped.ts';
import { drawn, fitted, openExample, openView, pickFiles, specInAddress } from './support/page.ts';

test('a table in groups gets life tables at single ages', async ({ page }, info) => {
  const file = info.outputPath('groups.csv');
  writeFileSync(file, groupedCsv());
  await openExample(page);
  await pickFiles(page, file);
  await expect.poll(() => specInAddress(page)?.singleAges).toBe(true);
  await fitted(page);
  await openView(page, 'Trend', 'Life tables');
  await drawn(page, 'single-ages');
  await page.getByRole('combobox', { name: 'From age' }).selectOption({ label: '92' });
  await expect(page.getByText('The rates at single ages are estimated')).toBeVisible();
});
