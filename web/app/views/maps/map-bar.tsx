import type { JSX } from 'preact';
import {
  type Exclusions,
  excludeRegion,
  hasExcludedCells,
  linesIn,
  type Region,
  regionBetween,
  restoreRegion,
  withLines,
} from '../../../editing/exclusions.ts';
import type { Result } from '../../../engine/result.ts';
import { type Cell, isCurve } from '../../../results/cells.ts';
import { placeLabel, spanLabel } from '../../../results/labels.ts';
import { Button, Help, Switch } from '../../controls/index.ts';
import { canUndoSetting, setSpecValue, spec, undoSetting } from '../../state/spec.ts';
import { bindSwitch } from '../options.ts';
import {
  awaitingCorner,
  clearRegion,
  cornerCell,
  equalScales,
  guides,
  pin,
  pinnedCell,
  windowOn,
  zoom,
} from './linked.ts';
import { statusLabel } from './readout.ts';

const HELP =
  'Click a map to choose a cell, or drag over it to choose a region; excluded cells are left out of the fit, which then fills them in.';

interface Action {
  /** Keeps one button in place, and in focus, while its label flips. */
  key: string;
  label: string;
  run(): void;
}

function exclusionAction(key: string, label: string, next: Exclusions): Action {
  const filled = Object.fromEntries(Object.entries(next).filter(([, list]) => list?.length));
  return { key, label, run: () => setSpecValue(['exclude'], filled) };
}

function cellActions(result: Result, cell: Cell, exclusions: Exclusions): Action[] {
  const lineActions = (['years', 'cohorts'] as const).map((key) => {
    const lines = linesIn(result, cell, key);
    const isOut = lines.some((line) => exclusions[key]?.includes(line));
    const name = `${key === 'years' ? 'year' : 'cohort'} ${spanLabel(lines[0], lines[lines.length - 1])}`;
    const next = { ...exclusions, [key]: withLines(exclusions[key], lines, !isOut) };
    return exclusionAction(key, `${isOut ? 'Restore' : 'Exclude'} ${name}`, next);
  });
  const region = regionBetween(result, cell, cell);
  const own = hasExcludedCells(exclusions, region)
    ? exclusionAction('cell', 'Restore cell', restoreRegion(exclusions, region))
    : exclusionAction('cell', 'Exclude cell', excludeRegion(exclusions, region));
  const extend = (): void => {
    awaitingCorner.value = !awaitingCorner.value;
  };
  return [
    ...(cell.yearIndex < result.observedYears ? [...lineActions, own] : []),
    {
      key: 'region',
      label: awaitingCorner.value ? 'Now pick the far corner' : 'Region…',
      run: extend,
    },
  ];
}

function regionActions(region: Region, exclusions: Exclusions): Action[] {
  const { ages, years } = region;
  const zoomIn = (): void => {
    zoom.value = { x: [years[0], years[1] + 1], y: [ages[0], ages[1] + 1] };
    clearRegion();
  };
  return [
    exclusionAction('exclude', 'Exclude region', excludeRegion(exclusions, region)),
    ...(hasExcludedCells(exclusions, region)
      ? [exclusionAction('restore', 'Restore region', restoreRegion(exclusions, region))]
      : []),
    { key: 'zoom', label: 'Zoom in', run: zoomIn },
    { key: 'region', label: 'Deselect', run: clearRegion },
  ];
}

/** Below a view's maps: what is chosen, what can be done with it, and how the maps are drawn. */
export function MapBar({ result }: { result: Result }): JSX.Element | null {
  if (isCurve(result)) return null;
  const [cell, corner] = [pinnedCell(result), cornerCell(result)];
  const region = corner && regionBetween(result, cell, corner);
  const exclusions = spec.value.exclude ?? {};
  const actions = region
    ? regionActions(region, exclusions)
    : cellActions(result, cell, exclusions);
  const status = !region && statusLabel(result, cell);
  const zoomOut = (): void => {
    zoom.value = undefined;
  };
  const act = ({ run }: Action): void => {
    // An unpinned choice follows the largest shock, and would move away once that is excluded.
    if (!region && !awaitingCorner.value) pin(result, cell);
    run();
  };
  return (
    <section class="map-bar" aria-label="Chosen cells">
      <div class="map-choice">
        <strong>
          {region
            ? `Ages ${spanLabel(...region.ages)}, ${spanLabel(...region.years)}`
            : placeLabel(result, cell)}
        </strong>
        {status && <span class="badge">{status}</span>}
        <Help label="Choosing cells" text={HELP} />
      </div>
      <div class="cluster">
        {actions.map((action) => (
          <Button key={action.key} small onClick={() => act(action)}>
            {action.label}
          </Button>
        ))}
        {windowOn(result) && (
          <Button small onClick={zoomOut}>
            Zoom out
          </Button>
        )}
        {spec.value.exclude && canUndoSetting.value && (
          <Button small variant="ghost" icon="undo" onClick={undoSetting}>
            Undo last change
          </Button>
        )}
      </div>
      <div class="map-switches">
        <Switch
          label={result.layout === 'period' ? 'Cohort lines' : 'Year lines'}
          help="Draws the diagonals that join the cells of one cohort, or in cohort files of one year."
          {...bindSwitch(guides)}
        />
        <Switch
          label="Equal scales"
          help="Draws a year as long as a year of age, so that the diagonals run at 45 degrees."
          {...bindSwitch(equalScales)}
        />
      </div>
    </section>
  );
}
