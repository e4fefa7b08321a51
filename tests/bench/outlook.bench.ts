// Life expectancies along a forecast's sample paths, and the Forecast view's answer to a change.
import { withBuiltSite } from '../../scripts/site/browse.ts';
import { formatLink } from '../../web/app/state/link.ts';
import { fit } from '../../web/engine/fit.ts';
import type { Spec } from '../../web/engine/spec.ts';
import { curvesOf } from '../../web/measures/outlook/curves.ts';
import { simulate } from '../../web/simulation/simulate.ts';
import { drawn, fitted } from '../e2e/support/page.ts';
import { peakMegabytes, time, withPool } from './support/measure.ts';
import { report } from './support/report.ts';
import { openedWindow } from './support/window.ts';

const QUESTIONS = [0, 65].map((age) => ({ measure: 'expectancy', basis: 'period', age }) as const);

const CHANGES = {
  'Last year': [2060, 2065, 2070, 2075, 2055, 2050],
  'Long-term improvement': [0.5, 1, 1.5, 2, 2.5, 3],
};

/** Milliseconds from Enter in a field until the fan's curves are drawn anew. */
function redrawAfter(field: HTMLInputElement, value: number) {
  const fan = document.querySelector('[data-figure="forecast-fan"]') as Element;
  const before = fan.querySelector('.js-fill')?.getAttribute('d');
  return new Promise<number>((resolve) => {
    field.value = String(value);
    field.dispatchEvent(new Event('input', { bubbles: true }));
    setTimeout(() => {
      const start = performance.now();
      new MutationObserver((_changes, observer) => {
        if (fan.querySelector('.js-fill')?.getAttribute('d') === before) return;
        observer.disconnect();
        resolve(performance.now() - start);
      }).observe(fan, { subtree: true, attributes: true, childList: true });
      field.dispatchEvent(new KeyboardEvent('keydown', { key: 'Enter', bubbles: true }));
    }, 100);
  });
}

function redraws() {
  return withBuiltSite(async ({ browser, address }) => {
    const page = await openedWindow(browser);
    const spec = {
      select: { sex: 'male', ages: [0, 100] },
      model: { kind: 'ridges' },
      forecast: { to: 2050, method: 'trend', standard: 'hmd' },
    } satisfies Spec;
    await page.goto(
      address + formatLink({ example: 'simulated', spec, view: { view: 'forecast' } }),
    );
    // A first visit stores the site for offline use, on the same cores.
    await page.waitForFunction(() => navigator.serviceWorker.controller);
    for (const [name, values] of Object.entries(CHANGES)) {
      const times: number[] = [];
      for (const value of values) {
        await fitted(page);
        await page.locator('.forecast-view[aria-busy="false"]').waitFor({ state: 'attached' });
        await drawn(page, 'forecast-fan');
        const field = page.locator('.assumptions').getByRole('textbox', { name });
        times.push(await field.evaluate(redrawAfter, value));
      }
      const median = times.sort((a, b) => a - b)[times.length >> 1];
      report(`Forecast view, 101 ages: the fan after a new ${name.toLowerCase()}`, median, 'ms', {
        atMost: 100,
      });
    }
  });
}

async function paths() {
  const { table } = simulate({ years: [1901, 2020] });
  const spec = {
    model: { kind: 'ridges' },
    forecast: { to: 2070, method: 'trend', standard: 'hmd' },
  } as const;
  const result = await withPool(1, (pool) => fit(pool, table, spec));
  // A pool of its own, so that its memory is that of the paths and not of the fit.
  await withPool(1, async (pool) => {
    const label = '1,000 paths of 101 ages by 50 years, with e0 and e65';
    const { seconds } = await time(() => curvesOf(pool, result, QUESTIONS));
    report(label, seconds, 's', { atMost: 0.5 });
    report(`${label}: memory`, peakMegabytes(pool), 'MB', { atMost: 128 });
  });
}

export default async function () {
  await paths();
  await redraws();
}
