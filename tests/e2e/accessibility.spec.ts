import type { Page } from '@playwright/test';
import { expect, test } from './support/fixtures.ts';
import {
  chooseMethod,
  drawn,
  expectAccessible,
  fitted,
  heading,
  openExample,
  QUICK_SPEC,
  specInAddress,
} from './support/page.ts';

const RICH_SPEC = { ...QUICK_SPEC, model: { kind: 'shocks' }, forecast: { to: 2020 } } as const;

/** Calls `check` on every view of the explorer, and on every other page. */
async function everywhere(page: Page, check: () => Promise<void>) {
  const tabs = await page.getByRole('tab').all();
  expect(tabs).toHaveLength(7);
  for (const tab of tabs) {
    await tab.click();
    const views = await page.locator('.view-choice').getByRole('radio').all();
    for (const [index, view] of (views.length > 0 ? views : [tab]).entries()) {
      await view.click();
      await expect(page.locator('#view > .placeholder')).toHaveCount(0);
      await test.step(`${await tab.innerText()} ${index + 1}`, check);
    }
  }
  for (const name of ['Compare', 'Learn', 'About']) {
    const before = await heading(page).innerText();
    await page.getByRole('navigation', { name: 'Pages' }).getByRole('link', { name }).click();
    await expect(heading(page)).not.toHaveText(before);
    await test.step(name, check);
  }
}

async function tabTo(page: Page, target: ReturnType<Page['locator']>) {
  const isFocused = () => target.evaluate((element) => element === document.activeElement);
  for (let presses = 0; presses < 100 && !(await isFocused()); presses++) {
    await page.keyboard.press('Tab');
  }
  await expect(target).toBeFocused();
}

for (const colorScheme of ['light', 'dark'] as const) {
  test.describe(`the ${colorScheme} theme`, () => {
    test.use({ colorScheme });

    test('no view has a serious axe finding', async ({ page }) => {
      test.slow();
      await openExample(page, 'denmark', RICH_SPEC);
      await expect(page.locator('html')).toHaveAttribute('data-theme', colorScheme);
      await drawn(page, 'surface');
      await everywhere(page, () => expectAccessible(page));
    });

    test('nor have the expert settings, a refusal, a menu or a dialog', async ({ page }) => {
      await openExample(page, 'denmark', RICH_SPEC, { view: 'slices' });
      await page.getByRole('button', { name: 'Expert settings' }).click();
      await page.getByRole('textbox', { name: 'Forecast to' }).fill('soon');
      await page.getByRole('button', { name: 'Analysis', exact: true }).click();
      await expect(page.getByRole('alert')).toBeVisible();
      await expectAccessible(page);
      await page.getByRole('button', { name: 'Share' }).click();
      await expectAccessible(page);
    });
  });
}

test('a chosen theme outlasts a reload', async ({ page }) => {
  await openExample(page, 'denmark', QUICK_SPEC);
  await page.getByRole('button', { name: 'Switch to the dark theme' }).click();
  await page.reload();
  await expect(page.locator('body')).toHaveCSS('background-color', 'rgb(15, 20, 27)');
});

test('the keyboard reaches the settings, their help, the views and the dialogs', async ({
  page,
}) => {
  await openExample(page, 'denmark', QUICK_SPEC);
  const share = page.getByRole('button', { name: 'Share' });
  await tabTo(page, share);
  await page.keyboard.press('Enter');
  await expect(page.getByRole('dialog')).toBeVisible();
  await page.keyboard.press('Escape');
  await expect(share).toBeFocused();

  await tabTo(page, page.getByRole('radio', { name: 'Female' }));
  await page.keyboard.press('ArrowRight');
  await expect(heading(page)).toHaveText('Denmark, males');

  await tabTo(page, page.getByRole('button', { name: 'Explain: λ age' }));
  await expect(page.getByRole('tooltip')).toContainText('from one age to the next');
  await tabTo(page, page.getByRole('slider', { name: 'λ age' }));
  for (let step = 0; step < 10; step++) await page.keyboard.press('ArrowRight');
  await expect.poll(() => specInAddress(page)?.model).toMatchObject({ lambda: { age: 1000 } });

  await tabTo(page, page.getByRole('tab', { name: 'Overview' }));
  await page.keyboard.press('ArrowRight');
  await expect(page.getByRole('tabpanel', { name: 'Rates' })).toBeVisible();
});

test.describe('at 390 px', () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true });

  test('nothing is wider than the screen', async ({ page }) => {
    await openExample(page, 'denmark', RICH_SPEC);
    await drawn(page, 'surface');
    await expectAccessible(page);
    await everywhere(page, async () => {
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
    });
  });

  test('the settings rise from the bottom, and leave the plot in view', async ({ page }) => {
    await openExample(page, 'denmark', QUICK_SPEC);
    await expect(page.getByRole('combobox', { name: 'Method' })).toBeHidden();
    await page.getByRole('button', { name: 'Data and model' }).tap();
    await chooseMethod(page, 'Period shocks');
    await fitted(page);
    const plot = await (await drawn(page, 'surface')).boundingBox();
    const sheet = await page.getByRole('complementary').boundingBox();
    expect(plot?.y).toBeGreaterThanOrEqual(0);
    expect(Number(plot?.y) + Number(plot?.height)).toBeLessThanOrEqual(Number(sheet?.y));
  });
});
