import type { Sheet } from '../sheets/sheet.ts';
import type { Chart, Curves } from './chart.ts';

/** One row for each x. Series of one name, such as a curve drawn in two styles, share a column. */
function curvesSheet({ x, y, series }: Curves): Sheet {
  const columns = new Map<string, Map<number, number>>();
  for (const one of series) {
    const name = y.kind === 'percent' ? `${one.name} (%)` : one.name;
    const parts = { [name]: one.y, [`${name}, lower`]: one.lower, [`${name}, upper`]: one.upper };
    for (const band of one.inner ?? []) {
      parts[`${name}, lower ${band.name}`] = band.lower;
      parts[`${name}, upper ${band.name}`] = band.upper;
    }
    for (const [heading, values] of Object.entries(parts)) {
      values?.forEach((value, index) => {
        if (value === null) return;
        columns.set(heading, (columns.get(heading) ?? new Map()).set(one.x[index], value));
      });
    }
  }
  const cells = [...columns.values()];
  const xs = [...new Set(cells.flatMap((column) => [...column.keys()]))].sort((a, b) => a - b);
  return {
    columns: [x.title, ...columns.keys()],
    rows: xs.map((at) => [x.names?.[at] ?? at, ...cells.map((column) => column.get(at) ?? null)]),
  };
}

export function numbersOf(chart: Chart): Sheet {
  if (chart.kind === 'map' || chart.kind === 'surface') return chart.table();
  return chart.table?.() ?? curvesSheet(chart);
}
