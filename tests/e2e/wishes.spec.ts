import type { Page } from '@playwright/test';
import { parseLink } from '../../web/app/state/link.ts';
import { csvOf, writeTexts } from '../web/support/atlas-files.ts';
import { NATION, schemeOf } from '../web/support/schemes.ts';
import { expect, test } from './support/fixtures.ts';
import {
  chooseMethod,
  enter,
  fitted,
  heading,
  openExample,
  pickFiles,
  QUICK_SPEC,
  specInAddress,
} from './support/page.ts';

const inAddress = (page: Page) => expect.poll(() => specInAddress(page));
const setAside = (page: Page) => page.getByRole('region', { name: 'Settings set aside' });

test('what cannot apply is named, outlasts a reload and returns; Undo takes the last change', async ({
  page,
}) => {
  const forecast = { to: 2030, method: 'trend', longTermRate: 0.015 } as const;
  await openExample(
    page,
    'denmark',
    { ...QUICK_SPEC, forecast },
    { view: 'forecast', measure: 'annuity' },
  );
  await chooseMethod(page, 'Lee-Carter');
  await expect(setAside(page)).toContainText('“Long-term improvement” is set aside');
  await setAside(page).getByRole('button', { name: 'Undo' }).click();
  await inAddress(page).toEqual({ ...QUICK_SPEC, forecast });
  await expect(setAside(page)).toBeHidden();

  await chooseMethod(page, 'Lee-Carter');
  await inAddress(page).toMatchObject({ forecast: { method: 'random-walk' } });
  await page.reload();
  await chooseMethod(page, 'P-spline');
  await inAddress(page).toEqual({ ...QUICK_SPEC, forecast });

  const interest = page.getByRole('textbox', { name: 'Interest, %' });
  const usual = await interest.inputValue();
  await interest.fill('5');
  await interest.press('Enter');
  await interest.press('Control+z');
  await expect(interest).toHaveValue(usual);
  await inAddress(page).toEqual({ ...QUICK_SPEC, forecast });
});

test('an edit of the episodes keeps those of other years, and a double click removes one', async ({
  page,
}) => {
  const select = { sex: 'male', ages: [18, 42], years: [1928, 1965] } as never;
  const model = { kind: 'ridges', episodes: 'detect', cohorts: false } as const;
  await openExample(page, 'simulated', { select, model }, { view: 'shocks' });
  const listed = () => expect.poll(() => specInAddress(page)?.model?.episodes);
  await page.getByRole('button', { name: 'Remove the episode 1940' }).dblclick();
  await listed().toContainEqual([1957, 1957]);
  await page.keyboard.press('Control+z');
  await listed().toBe('detect');

  await enter(page, 'Years from', '1950');
  await fitted(page);
  await page.getByRole('textbox', { name: 'Add an episode' }).fill('1962');
  await page.keyboard.press('Enter');
  await listed().toContainEqual([1940, 1944]);
  await listed().toContainEqual([1962, 1962]);
});

test('a scheme and a nation go together in any order, also for a link under other names', async ({
  page,
  context,
}) => {
  const scheme = csvOf({ ...schemeOf().table, population: 'A scheme' });
  const texts = { 'nation.csv': csvOf(NATION), 'acme.csv': scheme, 'renamed.csv': scheme };
  const [nation, acme, renamed] = writeTexts(test.info().outputPath('files'), texts);
  const files = { 'acme.csv': { population: 'Acme' } };
  await page.goto(`./#v=2&data=own&spec=${encodeURIComponent(JSON.stringify({ files }))}`);
  await pickFiles(page, acme);
  await expect(heading(page)).toContainText('Acme');
  await pickFiles(page, nation);
  await page.getByRole('button', { name: 'Fit Acme against Nation' }).click();
  const verdict = /expected at the rates of Nation, males: 8\d%/;
  await expect(page.getByRole('region', { name: 'Findings' })).toContainText(verdict);
  await inAddress(page).toMatchObject({ files, reference: { population: 'Nation' } });

  const other = await context.newPage();
  await other.goto(page.url());
  await pickFiles(other, renamed);
  await expect(other.getByText('It still needs the files of its reference, Nation.')).toBeVisible();
  await pickFiles(other, nation);
  await expect(heading(other)).toContainText('Acme');
  await expect(other.getByRole('region', { name: 'Findings' })).toContainText(verdict);
});

test('work that was stored with other episodes than are found now says so', async ({ page }) => {
  const select = { sex: 'male', ages: [18, 42], years: [1928, 1950] };
  const spec = { select, model: { kind: 'lee-carter', episodes: 'detect' } };
  await page.goto(`./#v=2&example=simulated&found=[[1939,1945]]&spec=${JSON.stringify(spec)}`);
  await expect(
    page.getByText('saved with the episodes: 1939–1945. They are now: 1940–1944'),
  ).toBeVisible();
  await expect.poll(() => parseLink(new URL(page.url()).hash).found).toEqual([[1940, 1944]]);
  await page.getByRole('button', { name: 'Use the saved ones' }).click();
  await expect.poll(() => specInAddress(page)?.model?.episodes).toContainEqual([1939, 1945]);
});
