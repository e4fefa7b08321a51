import { expect, test, vi } from 'vitest';
import { enqueueDraw } from '../../../web/app/views/figure/draw-queue.ts';

test('when everything changes on every frame, the main figure leads and none starves', () => {
  const frames: (() => void)[] = [];
  vi.stubGlobal('requestAnimationFrame', (callback: () => void) => frames.push(callback));
  const figures = { a: {}, M: {}, b: {} };
  let drawn = '';
  for (let frame = 0; frame < 15; frame++) {
    for (const [name, owner] of Object.entries(figures)) {
      enqueueDraw(owner, name === 'M', () => {
        drawn += name;
      });
    }
    frames.shift()?.();
  }
  expect(drawn).toBe('MMMMaMMMMbMMMMa');
  vi.unstubAllGlobals();
});
