import type { Page } from '@playwright/test';
import { cellPosition, figure, plottedCurve, seen } from './support/figures.ts';
import { expect, test } from './support/fixtures.ts';
import {
  drawn,
  enter,
  fitted,
  openExample,
  plottedMap,
  QUICK_SPEC,
  specInAddress,
  statistic,
} from './support/page.ts';

const press = (page: Page, name: string) => page.getByRole('button', { name, exact: true }).click();
const chosen = (page: Page) => page.getByRole('region', { name: 'Chosen cells' });
const cellsUsed = (page: Page) => expect.poll(() => statistic(page, 'observations'));

test('pointing at a cell reads it out, marks it in the other map and drives the slices', async ({
  page,
}) => {
  await page.setViewportSize({ width: 1366, height: 1000 });
  await openExample(page, 'denmark', QUICK_SPEC);
  const rate = Math.exp((await plottedMap(page, 'surface')).at(70, 1985));
  await page.mouse.move(...(await cellPosition(page, 'surface', 70, 1985)));

  const tooltip = page.locator('.map-tooltip');
  await expect(tooltip).toContainText('Age 70, 1985, born 1915');
  await expect(tooltip).toContainText(`Fitted rate ${Number(rate.toPrecision(3))}`);
  const [x, y] = await cellPosition(page, 'departures', 70, 1985);
  const mark = await figure(page, 'departures').locator('.map-mark.hovered').boundingBox();
  expect(
    mark && Math.hypot(mark.x + mark.width / 2 - x, mark.y + mark.height / 2 - y),
  ).toBeLessThan(1.5);

  await expect(figure(page, 'cohort-slice').getByRole('heading')).toHaveText('Born 1915');
  for (const [id, at] of [
    ['age-slice', 1985],
    ['year-slice', 70],
    ['cohort-slice', 70],
  ] as const) {
    expect((await plottedCurve(page, id, 'Fitted')).at(at)).toBeCloseTo(rate, 12);
  }
});

test('a year or a cohort is excluded from the map, restored, and undone', async ({ page }) => {
  await openExample(page, 'denmark', QUICK_SPEC);
  await page.mouse.click(...(await cellPosition(page, 'surface', 70, 1985)));
  await press(page, 'Exclude year 1985');
  await cellsUsed(page).toBe(870);
  expect((await plottedCurve(page, 'surface', 'Excluded')).x.slice(0, 2)).toEqual([1985, 1986]);
  await press(page, 'Exclude cohort 1915');
  await cellsUsed(page).toBe(856);
  await press(page, 'Restore year 1985');
  await cellsUsed(page).toBe(885);
  await press(page, 'Undo last change');
  await cellsUsed(page).toBe(856);
});

test('a dragged region is excluded, partly restored and zoomed to', async ({ page }) => {
  await openExample(page, 'denmark', QUICK_SPEC);
  await page.mouse.move(...(await cellPosition(page, 'surface', 60, 1990)));
  await page.mouse.down();
  await page.mouse.move(...(await cellPosition(page, 'surface', 64, 1999)), { steps: 3 });
  await page.mouse.up();
  await press(page, 'Exclude region');
  await cellsUsed(page).toBe(850);
  await press(page, 'Zoom in');
  const span = async (id: string) =>
    (await drawn(page, id)).evaluate(
      (plot) => (plot as unknown as { layout: { xaxis: { range: number[] } } }).layout.xaxis.range,
    );
  await expect.poll(() => span('departures')).toEqual([1990, 2000]);
  await page.mouse.click(...(await cellPosition(page, 'surface', 62, 1993)));
  await expect(chosen(page)).toContainText('Age 62, 1993');
  await press(page, 'Restore cell');
  await cellsUsed(page).toBe(851);
  await press(page, 'Zoom out');
  await expect.poll(() => span('surface')).toEqual([1980, 2010]);
});

test('the keyboard moves over the cells and selects a region', async ({ page }) => {
  await openExample(page, 'denmark', QUICK_SPEC, { cell: '[60,1990]' });
  await figure(page, 'surface').getByRole('application').focus();
  for (const key of ['ArrowUp', 'End', 'ArrowLeft']) await page.keyboard.press(key);
  await expect(page.locator('[aria-live="polite"] .map-tooltip')).toContainText('Age 61, 1999');
  for (const key of ['Shift+PageUp', 'Shift+ArrowRight']) await page.keyboard.press(key);
  await page.getByRole('button', { name: 'Exclude region' }).press('Enter');
  await expect
    .poll(() => specInAddress(page)?.exclude)
    .toEqual({ regions: [{ ages: [61, 71], years: [1999, 2000] }] });
});

test('equal scales make the cells square, and cohort lines are named', async ({ page }) => {
  await openExample(page, 'denmark', QUICK_SPEC, { equal: 'true', guides: 'true' });
  const [from, to] = [
    await cellPosition(page, 'surface', 55, 1985),
    await cellPosition(page, 'surface', 75, 2005),
  ];
  expect(Math.abs(to[0] - from[0] - (from[1] - to[1]))).toBeLessThan(1.5);
  await expect(
    figure(page, 'surface').locator('.annotation-text', { hasText: '1930' }),
  ).toBeVisible();
  await page.mouse.click(...to);
  await expect(chosen(page)).toContainText('Age 75, 2005');
});

test('one year alone is drawn as a curve', async ({ page }) => {
  const select = { ...QUICK_SPEC.select, years: [2000, 2000] as [number, number] };
  await openExample(page, 'denmark', { select, model: { kind: 'pspline' } });
  const [observed, smooth] = [
    await plottedCurve(page, 'surface', 'Observed'),
    await plottedCurve(page, 'surface', 'Fitted'),
  ];
  expect(smooth.x.length).toBe(30);
  expect(smooth.at(75) / observed.at(75)).toBeCloseTo(1, 0.8);
  await expect(page.getByRole('tab', { name: 'Shocks' })).toHaveCount(0);
});

test.describe('on a phone', () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });

  test('taps choose a cell and a region', async ({ page }) => {
    await openExample(page, 'denmark', QUICK_SPEC);
    await page.touchscreen.tap(...(await cellPosition(page, 'surface', 70, 1985)));
    await expect(page.locator('.map-tooltip')).toContainText('Age 70, 1985');
    await page.getByRole('button', { name: 'Region…' }).tap();
    await page.touchscreen.tap(...(await cellPosition(page, 'departures', 74, 1994)));
    await expect(chosen(page)).toContainText('Ages 70–74, 1985–1994');
  });

  test('a figure below the screen is drawn only when it is reached', async ({ page }) => {
    await openExample(page, 'denmark', QUICK_SPEC);
    await drawn(page, 'surface');
    await seen(page, 'departures');
    await expect(figure(page, 'cohort-slice').locator('.main-svg')).toHaveCount(0);
    await expect((await seen(page, 'cohort-slice')).locator('.point').first()).toBeVisible();
  });
});

test('a chart that is zoomed stays so through a new fit, until it is reset', async ({ page }) => {
  await openExample(page, 'denmark', QUICK_SPEC, { view: 'slices' });
  const plot = await seen(page, 'slice');
  const { x = 0, y = 0 } = (await plot.boundingBox()) ?? {};
  await page.mouse.move(x + 300, y + 150);
  await page.mouse.down();
  await page.mouse.move(x + 500, y + 152, { steps: 4 });
  await page.mouse.up();
  const firstYear = plot.locator('.xtick', { hasText: '1980' });
  await expect(firstYear).toHaveCount(0);
  await enter(page, 'Excluded years', '1990');
  await cellsUsed(page).toBe(870);
  await fitted(page);
  await drawn(page, 'slice');
  await expect(firstYear).toHaveCount(0);
  await press(page, 'Reset zoom');
  await expect(firstYear).toHaveCount(1);
});

test('the map is redrawn while a lambda is still being dragged', async ({ page }) => {
  await openExample(page, 'denmark', QUICK_SPEC);
  await drawn(page, 'surface');
  const slider = page.getByRole('slider', { name: 'λ year' });
  const pictures = await slider.evaluate(async (input: HTMLInputElement) => {
    const shown = new Set<string | null | undefined>();
    for (let step = 0; shown.size < 5 && step < 300; step++) {
      input.value = String((step % 50) / 10);
      input.dispatchEvent(new Event('input', { bubbles: true }));
      await new Promise(requestAnimationFrame);
      shown.add(
        document.querySelector<SVGImageElement>('[data-figure="surface"] .hm image')?.href.baseVal,
      );
    }
    return shown.size;
  });
  expect(pictures).toBe(5);
});
