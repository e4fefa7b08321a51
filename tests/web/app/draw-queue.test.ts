import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { enqueueDraw, noteDragStep } from '../../../web/app/views/figure/draw-queue.ts';

const figures = { a: {}, M: {}, b: {} };
const frames: (() => void)[] = [];
let drawn = '';

function changeEverything() {
  for (const [name, owner] of Object.entries(figures)) {
    enqueueDraw(owner, name === 'M', () => {
      drawn += name;
    });
  }
}

function runFrames() {
  while (frames.length > 0) frames.shift()?.();
}

beforeEach(() => {
  drawn = '';
  vi.stubGlobal('requestAnimationFrame', (callback: () => void) => frames.push(callback));
});

afterEach(() => {
  runFrames();
  vi.unstubAllGlobals();
});

test('when everything changes on every frame, the main figure leads and none starves', () => {
  for (let frame = 0; frame < 15; frame++) {
    changeEverything();
    frames.shift()?.();
  }
  expect(drawn).toBe('MMMMaMMMMbMMMMa');
});

test('a slow step of a drag draws one figure beside the main, and the rest follow at the end', () => {
  for (let step = 0; step < 3; step++) {
    changeEverything();
    noteDragStep(true);
    runFrames();
    noteDragStep(false);
  }
  expect(drawn).toBe('MaMbMa');
  runFrames();
  expect(drawn).toBe('MaMbMab');
});
