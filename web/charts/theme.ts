import { interpolateRgb, piecewise } from 'd3-interpolate';
import type { Ink } from './chart.ts';

export interface Theme {
  font: string;
  paper: string;
  text: string;
  muted: string;
  /** Grid lines, and the stronger axis and zero lines. */
  grid: string;
  rule: string;
  /** Behind cells that have no value. */
  gap: string;
  points: string;
  /** For curves. They differ in lightness as well as hue, for colour-blind readers. */
  series: string[];
  /** From low rates to high. */
  sequential: string[];
  /** From lower mortality, through no change, to higher. */
  diverging: string[];
  lower: string;
  higher: string;
  /** Marks runs of crisis years. */
  episode: string;
}

const font =
  '-apple-system, BlinkMacSystemFont, "Segoe UI", Roboto, "Noto Sans", "Liberation Sans", sans-serif';

/** Magma, by Nathaniel Smith and Stéfan van der Walt, less its black end: perceptually uniform. */
const MAGMA =
  '#140e36 #3b0f70 #641a80 #8c2981 #b73779 #de4968 #f7705c #fe9f6d #fecf92 #fcfdbf'.split(' ');

export const THEMES: Record<'light' | 'dark', Theme> = {
  light: {
    font,
    paper: '#ffffff',
    text: '#1b2230',
    muted: '#58606f',
    grid: '#edece7',
    rule: '#a9adb5',
    gap: '#d9d9d9',
    points: '#4a5261',
    series: [
      '#0a7480',
      '#d55e00',
      '#6a4fb3',
      '#b88a00',
      '#cc5f9c',
      '#3f9fdc',
      '#4d7c2a',
      '#6b7280',
    ],
    sequential: MAGMA,
    // ColorBrewer's RdBu, by Cynthia Brewer.
    diverging:
      '#053061 #2166ac #4393c3 #92c5de #d1e5f0 #f7f7f7 #fddbc7 #f4a582 #d6604d #b2182b #67001f'.split(
        ' ',
      ),
    lower: '#2f79b5',
    higher: '#c43c3c',
    episode: '#d99a00',
  },
  dark: {
    font,
    paper: '#181f29',
    text: '#e7ebf1',
    muted: '#a2adbd',
    grid: '#252e3b',
    rule: '#5a6678',
    gap: '#454c57',
    points: '#b4bdca',
    series: [
      '#4fc6ce',
      '#ff9548',
      '#b39cf5',
      '#f0d050',
      '#f08fc4',
      '#7db8ff',
      '#98cf6c',
      '#aab2bf',
    ],
    sequential: MAGMA,
    // Lightness grows away from zero, so that on a dark page large effects still draw the eye.
    diverging:
      '#cfe8ff #86bff2 #4a92d0 #2f6498 #23405e #1d232c #5a302d #96422f #d0623b #f49a68 #ffd9b8'.split(
        ' ',
      ),
    lower: '#62a8e5',
    higher: '#f0835a',
    episode: '#f0c040',
  },
};

/** For print without colour. A diverging scale runs from light to dark, or its ends would be alike. */
export const GREY_THEME: Theme = {
  font,
  paper: '#ffffff',
  text: '#111111',
  muted: '#444444',
  grid: '#ebebeb',
  rule: '#aaaaaa',
  gap: '#ffffff',
  points: '#555555',
  series: '#000000 #777777 #3a3a3a #a0a0a0 #1e1e1e #8c8c8c #585858 #b4b4b4'.split(' '),
  sequential: ['#f2f2f2', '#111111'],
  diverging: '#f7f7f7 #e2e2e2 #c8c8c8 #aaaaaa #787878 #404040 #000000'.split(' '),
  lower: '#aaaaaa',
  higher: '#333333',
  episode: '#666666',
};

/** The red, green and blue of #rrggbb or rgb(r, g, b). */
export function channels(colour: string): number[] {
  const isHex = colour.startsWith('#');
  const parts = colour.match(isHex ? /\w\w/g : /\d+/g) ?? [];
  return parts.map((part) => Number.parseInt(part, isHex ? 16 : 10));
}

export function translucent(colour: string, opacity: number): string {
  return `rgba(${channels(colour).join(',')},${opacity})`;
}

/** The colour at each position from 0 to 1 along evenly spaced colours. */
export function ramp(colours: string[]): (position: number) => string {
  return piecewise(interpolateRgb, colours);
}

export function colourOf(ink: Ink, theme: Theme): string {
  if (typeof ink === 'number') return theme.series[ink % theme.series.length];
  if (typeof ink === 'string') return theme[ink];
  // The ramp's ends would be lost on a dark page and on a white one.
  return ramp(theme.sequential)(0.12 + 0.76 * ink.along);
}
