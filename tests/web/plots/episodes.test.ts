import { expect, test } from 'vitest';
import { mapLabels } from '../../../web/charts/map-labels.ts';
import { textWidth } from '../../../web/charts/text.ts';
import { rateLayer } from '../../../web/plots/layers.ts';
import { lexisMap } from '../../../web/plots/lexis-map.ts';
import { expectancyPlot } from '../../../web/plots/life.ts';
import { slicePlot } from '../../../web/plots/slice.ts';
import { surface3d } from '../../../web/plots/surface-3d.ts';
import { onPage } from '../support/charts.ts';
import { knownResult, range } from '../support/results.ts';

const withEpisode = (years, options = {}) => ({
  ...knownResult(options),
  episodes: [{ years, running: false }],
});
const result = withEpisode([2003, 2005]);
const marks = ({ layout }) =>
  layout.shapes.filter(({ name }) => name === 'episode').map(({ x0, x1 }) => [x0, x1]);
const labels = ({ layout }) => layout.annotations.map(({ text }) => text);
const mapOf = (of, options?) => onPage(lexisMap(of, rateLayer(of, 'fitted'), options));

test('a map marks and names the years, as far as they are in view', () => {
  expect(marks(mapOf(result))).toEqual([[2003, 2006]]);
  expect(labels(mapOf(result))).toEqual(['2003–05']);
  expect(marks(mapOf(result, { window: { x: [2005, 2009], y: [60, 70] } }))).toEqual([
    [2005, 2006],
  ]);
  expect(marks(mapOf(knownResult()))).toEqual([]);
});

test('the labels of near episodes make way for each other', () => {
  const episodes = [
    [1915, 1920],
    [1940, 1945],
  ].map((years) => ({ years, running: false }));
  const long = { ...knownResult({ years: range(1900, 2050) }), episodes };
  const width = 220;
  const [first, second] = mapLabels(mapOf(long), width, 200, 11);
  expect([first.text, second.text]).toEqual(['1915–20', '1940–45']);
  expect((25 / 151) * width).toBeLessThan(textWidth(first.text, 11));
  expect(second.at[0] - first.at[0]).toBeGreaterThan(textWidth(first.text, 11));
});

test('on cohort files the marks run along the diagonals', () => {
  expect(marks(mapOf(withEpisode([2068, 2069], { layout: 'cohort' })))).toEqual([
    [2008.5, 2000],
    [2010, 2000.5],
  ]);
});

test('a slice shades the years or ages at which it crosses the episode', () => {
  const slice = (kind, value) => onPage(slicePlot(result, { kind, value }));
  expect(marks(slice('age', 65))).toEqual([[2002.5, 2005.5]]);
  expect(marks(slice('cohort', 1940))).toEqual([[62.5, 65.5]]);
  expect(marks(slice('year', 2002))).toEqual([]);
  expect(labels(slice('year', 2004))).toEqual(['In the episode of 2003–2005']);
});

test('life expectancy is shaded by period, and not by cohort', () => {
  const curve = (along) => onPage(expectancyPlot(result, { along, fromAge: 65 }));
  expect(marks(curve('year'))).toEqual([[2002.5, 2005.5]]);
  expect(marks(curve('cohort'))).toEqual([]);
});

test('a 3D surface has a flag on the highest cell of each episode', () => {
  const flags = (of) => onPage(surface3d(of, rateLayer(of, 'fitted'))).layout.scene.annotations;
  expect(flags(result)).toMatchObject([{ text: '2003–05', x: 2003, y: 69 }]);
  expect(flags(knownResult())).toEqual([]);
});
