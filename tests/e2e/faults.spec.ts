import type { Page } from '@playwright/test';
import { expect, test } from './support/fixtures.ts';
import {
  enter,
  fitted,
  heading,
  openExample,
  plottedMap,
  QUICK_SPEC,
  specInAddress,
  statistic,
} from './support/page.ts';

// A service worker would answer for the network that these tests cut.
test.use({ serviceWorkers: 'block' });

async function engineWorker(page: Page) {
  const names = await Promise.all(page.workers().map((one) => one.evaluate(() => self.name)));
  const [worker, ...others] = page
    .workers()
    .filter((_one, k) => names[k].includes('browser-worker'));
  expect(others).toEqual([]);
  return worker;
}

async function expectRecovery(page: Page, message: RegExp) {
  await expect(page.getByRole('alert')).toContainText(message);
  await expect(heading(page)).toContainText('Simulated');
  await page.getByRole('button', { name: 'Fit again' }).click();
  await fitted(page);
  expect(await statistic(page, 'ed')).toBeGreaterThan(4);
}

/** Types each value into the lambda's field in turn: at once, or each after the last one's fit. */
function enterLambdas(page: Page, values: number[], waitForEach: boolean) {
  return page.getByRole('textbox', { name: 'Value of λ age' }).evaluate(
    async (input: HTMLInputElement, { values, waitForEach }) => {
      for (const value of values) {
        input.value = String(value);
        input.dispatchEvent(new KeyboardEvent('keydown', { key: 'Enter' }));
        do await new Promise((resolve) => setTimeout(resolve));
        while (waitForEach && document.documentElement.dataset.fit === 'running');
      }
    },
    { values, waitForEach },
  );
}

test('a wasm file that fails to load', async ({ page, expectedErrors }) => {
  expectedErrors.push(/Failed to load resource/);
  await page.route('**/*.wasm', (route) => route.fulfill({ status: 503 }));
  await page.goto('./');
  await expect(page.getByRole('alert')).toBeVisible();
  await page.unroute('**/*.wasm');
  await expectRecovery(page, /wasm file did not load.*503/);
});

test('a browser without wasm SIMD', async ({ page }) => {
  await page.addInitScript(() => {
    WebAssembly.validate = () => false;
  });
  await page.goto('./');
  await expect(page.getByRole('alert')).toContainText(/lacks WebAssembly SIMD.*Use Chrome/);
  await expect(page.getByRole('textbox', { name: 'Ages from' })).toBeVisible();
});

test('a worker that dies', async ({ page, expectedErrors }) => {
  expectedErrors.push(/planted fault/);
  await openExample(page, 'simulated', QUICK_SPEC);
  await (await engineWorker(page)).evaluate(() => {
    self.onmessage = () => {
      throw new Error('planted fault');
    };
  });
  await enter(page, 'Ages from', '40');
  await expectRecovery(page, /worker that runs the fit stopped/);
  expect((await plottedMap(page, 'surface')).ages[0]).toBe(40);
});

test('a worker that runs out of memory', async ({ page }) => {
  const model = { ...QUICK_SPEC.model, basis: { age: { segments: 90 }, year: { segments: 120 } } };
  await openExample(page, 'simulated', QUICK_SPEC);
  await (await engineWorker(page)).evaluate(() => {
    WebAssembly.Memory.prototype.grow = () => {
      throw new RangeError('Maximum memory size exceeded');
    };
  });
  const spec = JSON.stringify({ select: { sex: 'male' }, model });
  await page.goto(`./#example=simulated&spec=${encodeURIComponent(spec)}`);
  await expectRecovery(page, /memory/);
});

test('a burst of 100 changes ends on the last', async ({ page }) => {
  const model = { kind: 'shocks', lambda: { age: 0.01 } } as const;
  await openExample(page, 'denmark', { ...QUICK_SPEC, model });
  const expected = await plottedMap(page, 'surface');

  await openExample(page, 'denmark', { ...QUICK_SPEC, model: { kind: 'shocks' } });
  await enterLambdas(page, [...Array.from({ length: 99 }, (_, k) => 900 - k), 0.01], false);
  await fitted(page);
  expect((await plottedMap(page, 'surface')).z).toEqual(expected.z);
  await expect.poll(() => specInAddress(page)?.model).toEqual(model);
});

test('500 fits do not grow memory', async ({ page }) => {
  test.slow();
  const session = await page.context().newCDPSession(page);
  const memoryAfter = async (from: number, count: number) => {
    await enterLambdas(
      page,
      Array.from({ length: count }, (_, k) => from + k),
      true,
    );
    await fitted(page);
    await session.send('HeapProfiler.collectGarbage');
    const { usedSize, backingStorageSize } = await session.send('Runtime.getHeapUsage');
    const { nodes } = await session.send('Memory.getDOMCounters');
    return { megabytes: (usedSize + backingStorageSize) / 2 ** 20, nodes };
  };
  await openExample(page, 'denmark', QUICK_SPEC);
  const before = await memoryAfter(101, 50);
  const worker = await engineWorker(page);
  // Any growth of the wasm memory now fails the fit, and ends this worker.
  await worker.evaluate(() => {
    WebAssembly.Memory.prototype.grow = () => {
      throw new RangeError('Maximum memory size exceeded');
    };
  });
  const after = await memoryAfter(201, 500);
  expect(await engineWorker(page)).toBe(worker);
  // Keeping even one grid of each of these results would take about 7 MB.
  expect(after.megabytes - before.megabytes).toBeLessThan(4);
  expect(after.nodes - before.nodes).toBeLessThan(250);
});
