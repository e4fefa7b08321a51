// The Gap view's answer to a change, with both fits at hand.
import { withBuiltSite } from '../../scripts/site/browse.ts';
import { formatLink } from '../../web/app/state/link.ts';
import { drawn, fitted } from '../e2e/support/page.ts';
import { report } from './support/report.ts';
import { openedWindow } from './support/window.ts';

const CHANGES = {
  year: ['combobox', 'This table in', ['1950', '1960', '1970', '1980', '1990']],
  'set of groups': [
    'textbox',
    'Groups begin at',
    ['0, 50', '0, 20, 60', '0, 1, 30, 70', '0, 65', '0, 5, 25, 45, 65'],
  ],
} as const;

/** Milliseconds from a change until the bars are drawn anew. */
function redrawAfter(field: HTMLInputElement, value: string) {
  const figure = document.querySelector('[data-figure="gap-ages"]') as Element;
  const before = figure.querySelector('.barlayer')?.innerHTML;
  return new Promise<number>((resolve) => {
    field.value = value;
    field.dispatchEvent(new Event('input', { bubbles: true }));
    setTimeout(() => {
      const start = performance.now();
      new MutationObserver((_changes, observer) => {
        if (figure.querySelector('.barlayer')?.innerHTML === before) return;
        observer.disconnect();
        resolve(performance.now() - start);
      }).observe(figure, { subtree: true, attributes: true, childList: true });
      field.value = value;
      field.dispatchEvent(
        field.tagName === 'SELECT'
          ? new Event('change', { bubbles: true })
          : new KeyboardEvent('keydown', { key: 'Enter', bubbles: true }),
      );
    }, 500);
  });
}

export default function () {
  return withBuiltSite(async ({ browser, address }) => {
    const page = await openedWindow(browser);
    const spec = { select: { sex: 'male', ages: [0, 100] }, model: { kind: 'ridges' } };
    await page.goto(address + formatLink({ example: 'simulated', spec, view: { view: 'gap' } }));
    await page.waitForFunction(() => navigator.serviceWorker.controller);
    await fitted(page);
    for (const [change, [role, name, values]] of Object.entries(CHANGES)) {
      const times: number[] = [];
      for (const value of values) {
        await drawn(page, 'gap-ages');
        times.push(await page.getByRole(role, { name }).evaluate(redrawAfter, value));
      }
      const median = times.sort((a, b) => a - b)[times.length >> 1];
      report(`Gap view, 101 ages: the bars after a new ${change}`, median, 'ms', { atMost: 100 });
    }
  });
}
