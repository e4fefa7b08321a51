import { csvOf, writeTexts } from '../web/support/atlas-files.ts';
import { fadingAdvantage, NATION, schemeOf } from '../web/support/schemes.ts';
import { expect, test } from './support/fixtures.ts';
import {
  drawn,
  enter,
  fitted,
  heading,
  openOwnFiles,
  openView,
  plottedMap,
  specInAddress,
} from './support/page.ts';

test('a scheme is fitted against a nation from the same files', async ({ page }) => {
  const scheme = { ...schemeOf().table, population: 'A scheme' };
  const texts = { 'nation.csv': csvOf(NATION), 'scheme.csv': csvOf(scheme) };
  await openOwnFiles(page, 'A scheme', ...writeTexts(test.info().outputPath('files'), texts));
  const reference = page.getByRole('combobox', { name: 'Reference', exact: true });
  await reference.selectOption('Nation');
  await expect(page.getByRole('region', { name: 'Findings' })).toContainText(
    /expected at the rates of Nation, males: 8\d%/,
  );
  expect((await plottedMap(page, 'reference')).at(70, 2010)).toBeCloseTo(fadingAdvantage(70), 1);
  await expect(page.getByRole('row', { name: /^All 2[34],\d{3} / })).toBeVisible();
  expect(specInAddress(page)).toMatchObject({
    reference: { population: 'Nation' },
    model: { kind: 'pspline' },
  });

  await page.reload();
  await drawn(page, 'reference');
  await openView(page, 'Forecast');
  await expect(page.getByText('Following the reference').first()).toBeVisible();

  await reference.selectOption({ label: 'None' });
  await page.getByRole('combobox', { name: /^Population \(/ }).selectOption('Nation');
  await expect(heading(page)).toContainText('Nation');
  await enter(page, 'Ages from', '50');
  await fitted(page);
  await reference.selectOption('A scheme');
  await expect(page.getByRole('alert')).toContainText('A scheme, covers ages 60 to 95');
});
