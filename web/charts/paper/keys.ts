// What explains a chart's marks: a legend, or a bar of colours.
import { type ColourScale, paletteOf } from '../colours.ts';
import { type Box, LINE_HEIGHT, textWidth } from '../text.ts';
import { scaleOf } from '../ticks.ts';
import type { Paper, Shape } from './drawing.ts';
import { pngOf } from './png.ts';

export interface KeyEntry {
  name: string;
  sample(box: Box): Shape[];
}

/** In type sizes. */
const SAMPLE = { width: 2, height: 0.8, gap: 0.4, apart: 1 };
const BAR = { gap: 0.7, width: 0.9, labelGap: 0.4 };
const BAR_PIXELS = 1024;

/** In rows across the paper, below what is there. */
export function drawLegend(paper: Paper, entries: KeyEntry[]): void {
  const { em } = paper;
  let [left, top] = [0, paper.filled];
  for (const { name, sample } of entries) {
    const lead = (SAMPLE.width + SAMPLE.gap) * em;
    const width = lead + textWidth(name, em);
    if (left > 0 && left + width > paper.width) [left, top] = [0, paper.filled];
    const [middle, half] = [top + (LINE_HEIGHT * em) / 2, (SAMPLE.height * em) / 2];
    const right = left + SAMPLE.width * em;
    paper.add(...sample({ left, right, top: middle - half, bottom: middle + half }));
    paper.filled = top;
    paper.paragraph(name, {}, [left + lead, paper.width + 1e-9]);
    left += width + SAMPLE.apart * em;
  }
}

export function colourBarWidth({ em }: Paper, { ticks }: ColourScale): number {
  const labels = Math.max(...ticks.map(({ label }) => textWidth(label, em)));
  return (BAR.gap + BAR.width + BAR.labelGap) * em + labels;
}

/** To the right of a frame. Where its labels would crowd, every second or third is kept. */
export function drawColourBar(paper: Paper, scale: ColourScale, beside: Box): void {
  const { em } = paper;
  const { top, bottom } = beside;
  const left = beside.right + BAR.gap * em;
  const right = left + BAR.width * em;
  const place = scaleOf(scale, [bottom, top]);
  const [colourAt, valueAt] = [paletteOf(scale), scaleOf(scale, [BAR_PIXELS, 0]).invert];
  const rows = Array.from({ length: BAR_PIXELS }, (_, k) => [colourAt(valueAt(k + 0.5))]);
  paper.add({ kind: 'picture', box: { left, top, right, bottom }, png: pngOf(rows, [0, 0, 0, 0]) });
  const gaps = scale.ticks
    .slice(1)
    .map(({ value }, k) => place(scale.ticks[k].value) - place(value));
  const stride = Math.max(1, Math.ceil((LINE_HEIGHT * em) / Math.min(...gaps)));
  for (const { value, label } of scale.ticks.filter((_tick, k) => k % stride === 0)) {
    const y = place(value);
    if (!paper.write(label, [right + BAR.labelGap * em, y], { align: 0 })) continue;
    paper.rule([
      [
        [right, y],
        [right + em / 4, y],
      ],
    ]);
  }
}
