export interface PlotTheme {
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
  /** From lower mortality, through no change, to higher. */
  diverging: string[];
  lower: string;
  higher: string;
  /** Marks runs of crisis years. */
  episode: string;
}

const font =
  '-apple-system, BlinkMacSystemFont, "Segoe UI", Roboto, "Noto Sans", "Liberation Sans", sans-serif';

export const PLOT_THEMES: Record<'light' | 'dark', PlotTheme> = {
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

/** Magma, by Nathaniel Smith and Stéfan van der Walt, less its black end: perceptually uniform. */
export const SEQUENTIAL =
  '#140e36 #3b0f70 #641a80 #8c2981 #b73779 #de4968 #f7705c #fe9f6d #fecf92 #fcfdbf'.split(' ');

function channels(hex: string): number[] {
  return [1, 3, 5].map((start) => Number.parseInt(hex.slice(start, start + 2), 16));
}

export function translucent(hex: string, opacity: number): string {
  return `rgba(${channels(hex).join(',')},${opacity})`;
}

/** The colour at a position from 0 to 1 along evenly spaced stops. */
export function colourAt(stops: string[], position: number): string {
  const scaled = position * (stops.length - 1);
  const index = Math.min(Math.floor(scaled), stops.length - 2);
  const [from, to] = [channels(stops[index]), channels(stops[index + 1])];
  return `rgb(${from.map((value, k) => Math.round(value + (to[k] - value) * (scaled - index)))})`;
}
