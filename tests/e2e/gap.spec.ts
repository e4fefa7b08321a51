import { readFileSync } from 'node:fs';
import { expect, test } from '@playwright/test';
import { drawn, expectAccessible, openExample } from './support/page.ts';

const SPEC = {
  select: { sex: 'female', ages: [40, 98], years: [1995, 2012] },
  model: { kind: 'shocks', scaling: 'none', lambda: { age: 100, year: 100, shock: 1000 } },
  forecast: { to: 2030, method: 'trend' },
};

test('explains a gap between the sexes, then between two years, and exports it', async ({
  page,
}) => {
  await openExample(page, 'denmark', SPEC, { view: 'gap' });
  const answer = page.locator('.view-answer');
  await expect(answer).toContainText(
    /In 2012, fitted life expectancy at 40 is 3\.\d years higher for Denmark, females/,
  );
  await expect(answer).toContainText('the trend');
  for (const figure of ['gap-ages', 'gap-years', 'gap-map', 'gap-ratio']) {
    await page.locator(`[data-figure="${figure}"]`).scrollIntoViewIfNeeded();
    await drawn(page, figure);
  }
  await page.getByRole('combobox', { name: 'Change in the gap since' }).selectOption('1995');
  await expect(
    page.getByText(/From 1995 to 2012, the gap moved .* in favour of Denmark, males/),
  ).toBeVisible();
  await expectAccessible(page);

  await page.getByRole('combobox', { name: 'Against sex' }).selectOption({ label: 'Females' });
  await page.getByRole('combobox', { name: 'This table in' }).selectOption('2030');
  await expect(answer).toContainText(/higher in 2030 \(\d+\.\d, forecast\) than in 2020/);
  const groups = page.getByRole('textbox', { name: 'Groups begin at' });
  await groups.fill('40, 70');
  await groups.press('Enter');
  const [saved] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('button', { name: 'This gap as CSV' }).click(),
  ]);
  const rows = readFileSync(await saved.path(), 'utf8')
    .trim()
    .split('\n');
  expect(rows.slice(1)).toEqual([
    expect.stringContaining('2030,fitted,40,69,'),
    expect.stringContaining('2030,fitted,70,,'),
  ]);
});
