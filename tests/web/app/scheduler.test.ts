import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { Recent } from '../../../web/app/state/recent.ts';
import { LatestOnly } from '../../../web/app/state/scheduler.ts';

const GRACE = 100;
let log: string[];
let scheduler: LatestOnly;

function submit(name: string, duration: number, patient = false) {
  const run = (signal: AbortSignal) =>
    new Promise<void>((resolve) => {
      const end = (how: string) => {
        clearTimeout(timer);
        log.push(`${name} ${how}`);
        resolve();
      };
      const timer = setTimeout(end, duration, 'done');
      signal.onabort = () => end('aborted');
    });
  scheduler.submit({ run, patient });
}

beforeEach(() => {
  vi.useFakeTimers();
  log = [];
  scheduler = new LatestOnly(GRACE);
});
afterEach(() => vi.useRealTimers());

test('a burst lets a short task finish, then runs only the last', async () => {
  for (let index = 1; index <= 100; index++) submit(`${index}`, GRACE / 2);
  await vi.runAllTimersAsync();
  expect(log).toEqual(['1 done', '100 done']);
});

test('an overtaken task is ended when its grace runs out', async () => {
  submit('slow', 50 * GRACE);
  submit('next', 1);
  await vi.advanceTimersByTimeAsync(GRACE + 1);
  expect(log).toEqual(['slow aborted', 'next done']);
});

test('a task past its grace is ended as soon as another arrives, and not before', async () => {
  submit('slow', 50 * GRACE);
  await vi.advanceTimersByTimeAsync(5 * GRACE);
  expect(log).toEqual([]);
  submit('next', 1);
  expect(log).toEqual(['slow aborted']);
});

test('a patient task is never ended by a later one', async () => {
  submit('step', 5 * GRACE, true);
  submit('next', 1);
  await vi.runAllTimersAsync();
  expect(log).toEqual(['step done', 'next done']);
});

test('cancel ends the running task and drops the waiting one', async () => {
  submit('running', GRACE / 2, true);
  submit('waiting', 1);
  scheduler.cancel();
  await vi.runAllTimersAsync();
  submit('later', 1);
  await vi.runAllTimersAsync();
  expect(log).toEqual(['running aborted', 'later done']);
});

test('the cache drops the entry that was used longest ago', () => {
  const cache = new Recent<number>(2);
  cache.set('a', 1);
  cache.set('b', 2);
  cache.get('a');
  cache.set('c', 3);
  expect(['a', 'b', 'c'].map((key) => cache.get(key))).toEqual([1, undefined, 3]);
});
