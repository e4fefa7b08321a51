import { readFileSync } from 'node:fs';
import { expect, test } from './support/fixtures.ts';
import { drawn, expectAccessible, openExample, openView, specInAddress } from './support/page.ts';

/** The simulated example has a war planted in 1940-1944. */
const SPEC = {
  select: { sex: 'male', ages: [18, 42], years: [1928, 1965] },
  model: { kind: 'pspline' },
};

test('excess deaths are counted for the years and baseline chosen, and exported', async ({
  page,
}) => {
  await openExample(page, 'simulated', SPEC);
  await openView(page, 'Excess deaths');
  const answer = page.getByRole('region', { name: 'The answer' });
  const type = async (name: string, text: string) => {
    await page.getByRole('textbox', { name, exact: true }).fill(text);
    await page.keyboard.press('Enter');
  };
  await expect(answer).toContainText('ages 18–42');
  await type('Counted years from', '1940');
  await type('Counted years to', '1944');
  await expect(answer).toContainText(/In 1940–1944 there were .* more deaths than expected/);
  await expect(answer).toContainText('against the forecast of death rates by age from');
  await drawn(page, 'excess');
  await expectAccessible(page);

  await page.getByRole('combobox', { name: 'Baseline' }).selectOption('line');
  await type('Age groups begin at', '18, 30');
  await expect(answer).toContainText('a straight line through the deaths of 1935–1939');
  await expect(page.getByRole('rowheader', { name: '30–42' })).toBeVisible();
  await expect
    .poll(() => specInAddress(page)?.excess)
    .toEqual({ after: 1939, to: 1944, baseline: 'line', groups: [18, 30] });

  await page.getByRole('button', { name: 'Export' }).click();
  const saved = page.waitForEvent('download');
  await page
    .getByRole('dialog')
    .getByRole('button', { name: /^Excess deaths/ })
    .click();
  const csv = readFileSync(await (await saved).path(), 'utf8');
  expect(csv).toMatch(/,male,year and age,1942,1942,30,42,.*,line,a straight line/);
});
