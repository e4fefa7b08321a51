// A surface seen from afar, painted from the back to the front.
import type { Point, Surface } from '../chart.ts';
import { paletteOf } from '../colours.ts';
import { FORECAST_OPACITY, PROPORTIONS, type Relief, reliefOf, USUAL_EYE } from '../surface.ts';
import { LINE_HEIGHT, textWidth } from '../text.ts';
import { scaleOf, type Tick, ticksOn } from '../ticks.ts';
import type { Paper, Shape } from './drawing.ts';
import { colourBarWidth, drawColourBar } from './keys.ts';

/** A place in the box, each coordinate from −1 to 1. */
type Spot = [x: number, y: number, z: number];

interface View {
  project(spot: Spot): Point;
  /** Greater for what is nearer. */
  nearness(spot: Spot): number;
  /** The sides of the box, −1 or 1, that face the eye. */
  near: { x: number; y: number };
  top: number;
  bottom: number;
}

/** In radians. Without perspective, a lower eye would show little of the floor. */
const ELEVATION = { least: 0.4, most: 1.2 };

/** In type sizes, to the right and up: where a flag is tried, in turn. */
const FLAG_SHIFTS = [0, 2, -2].flatMap((dx) => [1.3, 2.6, 3.9].map((dy) => [dx, dy]));

function viewOf({ eye = USUAL_EYE }: Surface, left: number, right: number, top: number): View {
  const turn = Math.atan2(eye.y, eye.x);
  const tilt = Math.atan2(eye.z, Math.hypot(eye.x, eye.y));
  const rise = Math.max(ELEVATION.least, Math.min(ELEVATION.most, tilt));
  const [cos, sin] = [Math.cos(turn), Math.sin(turn)];
  const nearness = ([x, y]: Spot): number => x * PROPORTIONS.x * cos + y * PROPORTIONS.y * sin;
  const across = ([x, y]: Spot): number => y * PROPORTIONS.y * cos - x * PROPORTIONS.x * sin;
  const down = (spot: Spot): number =>
    nearness(spot) * Math.sin(rise) - spot[2] * PROPORTIONS.z * Math.cos(rise);
  const near = { x: cos < 0 ? -1 : 1, y: sin < 0 ? -1 : 1 };
  const unit = (right - left) / 2 / Math.abs(across([near.x, -near.y, 0]));
  const half = unit * down([near.x, near.y, -1]);
  const project = (spot: Spot): Point => [
    (left + right) / 2 + unit * across(spot),
    top + half + unit * down(spot),
  ];
  return { project, nearness, near, top, bottom: top + 2 * half };
}

function facets(
  surface: Surface,
  relief: Relief,
  spots: (Spot | null)[][],
  view: View,
  pixel: number,
): Shape[] {
  const colourAt = paletteOf(relief.scale);
  const all = spots.slice(1).flatMap((row, i) =>
    row.slice(1).flatMap((_spot, j) => {
      const around = [spots[i][j], spots[i][j + 1], row[j + 1], row[j]].filter((spot) => !!spot);
      if (around.length < 4) return [];
      const [a, b, c, d] = around;
      const values = [i, i + 1].flatMap((at) => surface.values[at].slice(j, j + 2).map(Number));
      // A steeper face is darker.
      const slope = Math.hypot((b[2] - a[2]) / (b[0] - a[0]), (d[2] - a[2]) / (d[1] - a[1]));
      const light = 0.76 + 0.2 / Math.hypot(1, slope / 2);
      const opacity = j + 1 < surface.knownColumns ? 1 : FORECAST_OPACITY;
      const shade = colourAt(values.reduce((sum, value) => sum + value) / 4).map((channel) =>
        Math.round(opacity * light * channel + (1 - opacity) * 255),
      );
      return { around, colour: `rgb(${shade})`, nearness: view.nearness(a) + view.nearness(c) };
    }),
  );
  return all
    .sort((a, b) => a.nearness - b.nearness)
    .map(({ around, colour }) => ({
      ...{ kind: 'lines', lines: [around.map(view.project)], closed: true },
      // The outline closes the seams that viewers leave between neighbours.
      ...{ fill: colour, stroke: colour, width: pixel / 2 },
    }));
}

export function drawSurface(paper: Paper, surface: Surface): void {
  const { em, theme } = paper;
  const relief = reliefOf(surface, theme);
  const [x, y] = [surface.x, surface.y].map(({ title, values }) => {
    const axis = { kind: 'whole', range: [values[0], values[values.length - 1]] } as const;
    const ranged = { ...axis, range: [...axis.range] as Point };
    const most = Math.max(3, Math.round(paper.width / em / 8));
    return { title, place: scaleOf(ranged, [-1, 1]), ticks: ticksOn(ranged, most) };
  });
  const z = scaleOf(relief, [-1, 1]);
  const left = em + Math.max(...relief.ticks.map(({ label }) => textWidth(label, em)));
  const right = paper.width - colourBarWidth(paper, relief.scale) - em;
  const view = viewOf(surface, left, right, paper.filled + (surface.flags.length > 0 ? 2 : 1) * em);
  const { project, near } = view;
  const places = (ticks: Tick[], place: (value: number) => number): number[] => [
    ...ticks.map(({ value }) => place(value)),
    ...[-1, 1],
  ];
  const grid: Spot[][] = [
    ...places(x.ticks, x.place).map((at): Spot[] => [
      [at, near.y, -1],
      [at, -near.y, -1],
      [at, -near.y, 1],
    ]),
    ...places(y.ticks, y.place).map((at): Spot[] => [
      [near.x, at, -1],
      [-near.x, at, -1],
      [-near.x, at, 1],
    ]),
    ...places(relief.ticks, z).map((at): Spot[] => [
      [near.x, -near.y, at],
      [-near.x, -near.y, at],
      [-near.x, near.y, at],
    ]),
  ];
  paper.rule(
    grid.map((line) => line.map(project)),
    '#d9d9d9',
  );
  const spots = relief.heights.map((row, i) =>
    row.map((height, j): Spot | null =>
      height === null
        ? null
        : [x.place(surface.x.values[j]), y.place(surface.y.values[i]), z(height)],
    ),
  );
  for (const facet of facets(surface, relief, spots, view, paper.pixel)) paper.add(facet);

  const middle = (left + right) / 2;
  const side = project([near.x, -near.y, 0])[0] < middle ? 1 : -1;
  for (const { value, label } of relief.ticks) {
    const [across, down] = project([side * near.x, -side * near.y, z(value)]);
    paper.write(label, [across - em / 2, down], { align: 1 });
  }
  const third = (view.bottom - view.top) / 3;
  const bar = { left, right: right + em, top: view.top, bottom: view.bottom - third };
  drawColourBar(paper, relief.scale, bar);
  for (const [axis, spotAt] of [
    [x, (at: number): Spot => [at, near.y, -1]],
    [y, (at: number): Spot => [near.x, at, -1]],
  ] as const) {
    const [centre, level] = project(spotAt(0));
    const outwards = Math.sign(centre - middle);
    for (const { value, label } of axis.ticks) {
      const [across, down] = project(spotAt(axis.place(value)));
      paper.write(label, [across + outwards * 0.4 * em, down + 0.7 * em], {
        align: (1 - outwards) / 2,
      });
    }
    [2, 3, 4, 5].some((row) =>
      paper.write(axis.title, [centre + outwards * 3 * em, level + row * LINE_HEIGHT * em]),
    );
  }
  for (const { text, row, column } of surface.flags) {
    const [across, down] = project(spots[row][column] ?? [0, 0, 0]);
    const within = { left, right, top: view.top - 2 * em, bottom: view.bottom };
    const spot = FLAG_SHIFTS.map(([dx, dy]): Point => [across + dx * em, down - dy * em]).find(
      (at) => paper.write(text, at, { backed: true, within }),
    );
    if (spot)
      paper.rule(
        [
          [
            [across, down],
            [spot[0], spot[1] + 0.6 * em],
          ],
        ],
        theme.episode,
      );
  }
  paper.filled = Math.max(paper.filled, view.bottom);
}
