// How much room a text takes, with no page to measure it on.
import type { Point } from './chart.ts';

export interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

/** In type sizes: the height of the letters with their accents and tails, and from line to line. */
export const TEXT_HEIGHT = 1.15;
export const LINE_HEIGHT = 1.3;

/** In hundredths of the type size, rounded up: those of Arial, Helvetica, Liberation Sans and Arimo. */
const WIDTHS = {
  23: "'ijl’‘",
  28: ' !,./:;I[\\]ft|',
  34: '()-`r{}“”⁰¹²³⁴⁵⁶⁷⁸⁹⁻₁₂₃₄₅₆₇₈₉',
  50: '"*^Jcksvxyzλ',
  56: '#$0123456789?L_abdeghnopqu–',
  62: '+<=>~−×FTZ',
  67: '&ABEKPSVXY',
  73: 'CDHNRUw',
  78: 'GOQ',
  89: 'Mm%',
};
/** For all other characters, of which few are wider. */
const WIDEST = 102;

const widths = new Map(
  Object.entries(WIDTHS).flatMap(([width, characters]) =>
    [...characters].map((character) => [character, Number(width)]),
  ),
);

export function textWidth(text: string, size: number): number {
  // An accented letter is as wide as its plain one, or if that is narrow, as a space.
  const widthOf = (character: string): number =>
    widths.get(character) ?? Math.max(34, widths.get(character.normalize('NFD')[0]) ?? WIDEST);
  return ([...text].reduce((sum, character) => sum + widthOf(character), 0) * size) / 100;
}

/** Lines that fit the width. A word that is too long for a line is broken. */
export function wrapped(text: string, size: number, width: number): string[] {
  const lines: string[] = [];
  const fits = (line: string): boolean => textWidth(line, size) <= width;
  for (const word of text.split(/\s+/).filter(Boolean)) {
    (fits(word) ? [word] : [...word]).forEach((piece, k) => {
      const longer = `${lines.at(-1)}${k === 0 ? ' ' : ''}${piece}`;
      if (lines.length > 0 && fits(longer)) lines[lines.length - 1] = longer;
      else lines.push(piece);
    });
  }
  return lines;
}

export function boxAround([x, y]: Point, width: number, height: number): Box {
  return { left: x - width / 2, right: x + width / 2, top: y - height / 2, bottom: y + height / 2 };
}

const SLACK = 1e-6;

/** Whether a box lies within the bounds, and clear of all that are taken. */
export function hasRoom(box: Box, bounds: Box, taken: Box[]): boolean {
  const { left, top, right, bottom } = box;
  const overshoot = Math.max(
    ...[bounds.left - left, right - bounds.right, bounds.top - top, bottom - bounds.bottom],
  );
  const overlap = (other: Box): number =>
    Math.min(other.right - left, right - other.left, other.bottom - top, bottom - other.top);
  return overshoot < SLACK && taken.every((other) => overlap(other) < SLACK);
}
