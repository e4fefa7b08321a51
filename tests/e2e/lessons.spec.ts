import type { Page } from '@playwright/test';
import type { Spec } from '../../web/engine/spec.ts';
import { expect, test } from './support/fixtures.ts';
import { expectAccessible, openExample } from './support/page.ts';

const verdict = (page: Page) => page.locator('.lesson-verdict');
const slider = (page: Page, name: string) => page.getByRole('slider', { name, exact: true });

async function settled(page: Page) {
  await expect(page.locator('.lesson-live')).toHaveAttribute('aria-busy', 'false');
}

async function openLesson(page: Page, lesson: string) {
  const small: Spec = { select: { sex: 'male', ages: [60, 70] }, model: { kind: 'pspline' } };
  await openExample(page, 'denmark', small, { page: 'lessons', lesson });
  await settled(page);
}

async function percentages(page: Page) {
  const text = (await verdict(page).innerText()).replaceAll('−', '-');
  return [...text.matchAll(/([+-]?[\d.]+)%/g)].map(([, value]) => Number(value));
}

test('lambda drives the basis and the effective dimension, and a reload keeps it', async ({
  page,
}) => {
  await openLesson(page, 'splines');
  const bump = page.locator('[data-figure="lesson-splines"] .js-line').nth(5);
  const before = await bump.getAttribute('d');
  await slider(page, 'Lambda').press('End');
  await expect(verdict(page)).toContainText('Effective dimension 2.0, out of 24');
  await expect(bump).not.toHaveAttribute('d', before ?? '');
  await slider(page, 'B-splines').press('Home');
  await expect(page).toHaveURL(/splines%22:8/);
  await page.reload();
  await expect(verdict(page)).toContainText('Effective dimension 2.0, out of 8');
});

test('the order decides the forecast', async ({ page }) => {
  await openLesson(page, 'order');
  const [straight] = await percentages(page);
  await page.getByRole('radio', { name: 'Order 2' }).press('ArrowLeft');
  await expect(verdict(page)).toContainText('levels off');
  expect((await percentages(page))[0]).toBeLessThan(straight / 10);
});

test('a forecast from an earlier year is set against what happened', async ({ page }) => {
  await openLesson(page, 'forecast');
  await expect(verdict(page)).toContainText(/up to 1990, the forecast for 2020 .* of 30 years/);
  await slider(page, 'With the data up to').press('End');
  await expect(verdict(page)).toContainText(/up to 2015.* of 5 years/);
});

test('an episode straightens the forecast that a pandemic bends', async ({ page }) => {
  await openLesson(page, 'pandemic');
  const [plain, scaled, apart] = await percentages(page);
  expect(scaled).toBeLessThan(plain / 2);
  expect(apart).toBeLessThan(scaled / 4);
  await expect(verdict(page)).toContainText('2018–2020 set apart');
  await page.getByRole('radio', { name: 'Unscaled' }).check();
  await expect(verdict(page)).toContainText('unscaled');
  expect((await percentages(page))[1]).toBeGreaterThan(1.5 * scaled);
  await slider(page, 'Pandemic').press('Home');
  await expect.poll(async () => (await percentages(page))[0]).toBe(0);
});

test('the outlier moves under the mouse and the keyboard', async ({ page }) => {
  await openLesson(page, 'outlier');
  const ring = slider(page, 'The outlier in 1990');
  const { x, y, width, height } = (await ring.boundingBox()) ?? { x: 0, y: 0, width: 0, height: 0 };
  await page.mouse.move(x + width / 2, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + width / 2, y + height / 2 + 220, { steps: 4 });
  await page.mouse.up();
  await expect.poll(async () => (await percentages(page))[0]).toBeLessThan(-10);
  expect(Math.abs(Number((await ring.boundingBox())?.y) - y - 220)).toBeLessThan(3);

  await ring.press('End');
  await ring.press('ArrowDown');
  await expect(ring).toHaveAttribute('aria-valuetext', /4\.7/);
  await expect.poll(async () => (await percentages(page))[0]).toBeGreaterThan(35);
  expect((await percentages(page))[1]).toBeLessThan(6);
});

test('a planted cohort is found in a large population and lost in a small one', async ({
  page,
}) => {
  await openLesson(page, 'cohorts');
  await expect(verdict(page)).toContainText('Found: the cohort of 1931');
  await slider(page, 'Population').press('Home');
  await expect(verdict(page)).toContainText('Not found');
});

test('each lesson leads to the next, fits a phone and explains its controls', async ({ page }) => {
  await page.setViewportSize({ width: 390, height: 800 });
  await page.emulateMedia({ colorScheme: 'dark' });
  await openLesson(page, 'splines');
  const count = await page.locator('.lesson-list li').count();
  for (let lesson = 1; lesson <= count; lesson++) {
    await settled(page);
    await page.locator('[data-figure]').first().scrollIntoViewIfNeeded();
    await expect(page.locator('.main-svg').first()).toBeVisible();
    for (const control of await page
      .locator('.lesson-controls')
      .locator('.slider, .segmented')
      .all()) {
      await expect(control).toHaveAccessibleDescription(/^[A-Z].*\.$/);
    }
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
    await expectAccessible(page);
    if (lesson === count) break;
    await page.getByRole('link', { name: /^Next/ }).press('Enter');
    await expect(page.getByRole('heading', { level: 1 })).toBeFocused();
  }
  await page.goBack();
  await expect(page.getByRole('heading', { level: 1 })).toContainText('step by step');
});
