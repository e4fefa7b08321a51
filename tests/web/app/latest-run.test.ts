import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { LatestRun } from '../../../web/app/state/latest-run.ts';
import { Recent } from '../../../web/app/state/recent.ts';

const GRACE = 100;
let log: string[];
let answers: string[];
let latest: LatestRun;

function submit(name: string, duration: number, patient = false) {
  const work = ({ signal }: { signal: AbortSignal }) =>
    new Promise<void>((resolve) => {
      const end = (how: string) => {
        clearTimeout(timer);
        log.push(`${name} ${how}`);
        resolve();
      };
      const timer = setTimeout(end, duration, 'done');
      signal.onabort = () => end('aborted');
    });
  latest.start({ work, patient, onDone: () => answers.push(name) });
}

beforeEach(() => {
  vi.useFakeTimers();
  log = [];
  answers = [];
  latest = new LatestRun(GRACE);
});
afterEach(() => vi.useRealTimers());

test('a burst lets a short task finish, then runs only the last', async () => {
  for (let index = 1; index <= 100; index++) submit(`${index}`, GRACE / 2);
  await vi.runAllTimersAsync();
  expect(log).toEqual(['1 done', '100 done']);
  expect(answers).toEqual(['100']);
  expect(latest.state.value).toEqual({ phase: 'idle' });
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
  expect(answers).toEqual(['step', 'next']);
});

test('cancel ends the running task and drops the waiting one', async () => {
  submit('running', GRACE / 2, true);
  submit('waiting', 1);
  latest.cancel();
  await vi.runAllTimersAsync();
  submit('later', 1);
  await vi.runAllTimersAsync();
  expect(log).toEqual(['running aborted', 'later done']);
  expect(answers).toEqual(['later']);
});

test('an answer that is settled without work drops that of a patient task', async () => {
  submit('step', GRACE, true);
  latest.settle();
  await vi.runAllTimersAsync();
  expect([log, answers]).toEqual([['step done'], []]);
});

test('only the latest task reports a failure, and one that hangs holds up no other', async () => {
  const failing = (message: string) => ({ work: () => Promise.reject(new Error(message)) });
  latest.start({ work: () => new Promise(() => {}) });
  latest.start(failing('second'));
  await vi.runAllTimersAsync();
  expect(latest.state.value).toMatchObject({ phase: 'failed', error: { message: 'second' } });
  latest.start(failing('third'));
  latest.cancel();
  await vi.runAllTimersAsync();
  expect(latest.state.value).toEqual({ phase: 'cancelled' });
});

test('the cache drops the entry that was used longest ago', () => {
  const cache = new Recent<number>(2);
  cache.set('a', 1);
  cache.set('b', 2);
  cache.get('a');
  cache.set('c', 3);
  expect(['a', 'b', 'c'].map((key) => cache.get(key))).toEqual([1, undefined, 3]);
});
