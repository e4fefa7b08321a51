// A figure as plain shapes, from which SVG and PDF are written. Lengths are points, from the top left.
import type { Point } from '../chart.ts';
import {
  type Box,
  boxAround,
  hasRoom,
  LINE_HEIGHT,
  TEXT_HEIGHT,
  textWidth,
  wrapped,
} from '../text.ts';
import type { Theme } from '../theme.ts';

export interface Paint {
  fill?: string;
  stroke?: string;
  width?: number;
  dash?: number[];
  opacity?: number;
}

export interface TextShape {
  kind: 'text';
  text: string;
  /** On the baseline: at the text's start, middle or end, as `align` is 0, 0.5 or 1. */
  at: Point;
  align: number;
  /** Read from the bottom up. */
  upright: boolean;
  size: number;
  colour: string;
}

export type Shape =
  | TextShape
  | ({ kind: 'lines'; lines: Point[][]; closed?: boolean; round?: boolean } & Paint)
  | ({ kind: 'circles'; centres: Point[]; radius: number } & Paint)
  | { kind: 'picture'; box: Box; png: Uint8Array }
  | { kind: 'clipped'; outlines: Point[][]; shapes: Shape[] };

export interface Drawing {
  title: string;
  width: number;
  height: number;
  shapes: Shape[];
}

interface TextLook {
  align?: number;
  upright?: boolean;
  size?: number;
  colour?: string;
  /** On a patch of paper, over whatever is drawn there. */
  backed?: boolean;
  /** By default, the sheet. */
  within?: Box;
}

/** From the middle of a line of text down to its baseline, in type sizes. */
const BASELINE = 0.345;

export function corners({ left, top, right, bottom }: Box): Point[] {
  return [
    [left, top],
    [right, top],
    [right, bottom],
    [left, bottom],
  ];
}

/**
 * A sheet of a fixed width that grows downwards. All text goes through `write`, which refuses what
 * would cover other text or leave the sheet. Axes and keys set room aside first, so theirs fits.
 */
export class Paper {
  readonly shapes: Shape[] = [];
  /** The type size, by which all else is measured. */
  readonly em: number;
  /** What a pixel of the page's lines and points comes to. */
  readonly pixel: number;
  readonly width: number;
  readonly theme: Theme;
  /** How far down it is filled. */
  filled = 0;
  private readonly taken: Box[] = [];

  constructor(width: number, em: number, theme: Theme) {
    this.width = width;
    this.em = em;
    this.pixel = em / 14;
    this.theme = theme;
  }

  add(...shapes: Shape[]): void {
    this.shapes.push(...shapes);
  }

  rule(lines: Point[][], stroke = this.theme.rule): void {
    this.add({ kind: 'lines', lines, stroke, width: this.pixel });
  }

  /** No later text may cover it. */
  keepClear(box: Box): void {
    this.taken.push(box);
  }

  /** `at` is half-way up the letters. Says whether there was room. */
  write(text: string, [x, y]: Point, look: TextLook = {}): boolean {
    const { align = 0.5, upright = false, size = this.em, colour = this.theme.text } = look;
    const [length, height] = [textWidth(text, size), TEXT_HEIGHT * size];
    const shift = (0.5 - align) * length;
    const box = upright
      ? boxAround([x, y - shift], height, length)
      : boxAround([x + shift, y], length, height);
    const sheet = { left: 0, top: 0, right: this.width, bottom: Infinity };
    if (!hasRoom(box, sheet, this.taken) || !hasRoom(box, look.within ?? sheet, [])) return false;
    this.taken.push(box);
    this.filled = Math.max(this.filled, box.bottom);
    if (look.backed) {
      const patch = corners({ ...box, left: box.left - size / 8, right: box.right + size / 8 });
      this.add({
        kind: 'lines',
        lines: [patch],
        closed: true,
        fill: this.theme.paper,
        opacity: 0.8,
      });
    }
    const at: Point = upright ? [x + BASELINE * size, y] : [x, y + BASELINE * size];
    this.add({ kind: 'text', text, at, align, upright, size, colour });
    return true;
  }

  /** Lines of text below all that is there. */
  paragraph(text: string, look: TextLook = {}, [left, right] = [0, this.width]): void {
    const { size = this.em, align = 0 } = look;
    for (const line of wrapped(text, size, right - left)) {
      const bottom = this.filled + LINE_HEIGHT * size;
      const at: Point = [left + align * (right - left), (this.filled + bottom) / 2];
      this.write(line, at, { ...look, align });
      this.filled = bottom;
    }
  }
}
