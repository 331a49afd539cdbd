import type { MethodDetail } from '../../harness/reflector/analyse.js';
import type { Antenna } from '../../model/antenna.js';
import { listPanels, panelName } from '../../model/panels.js';
import type { SurfaceMap } from '../../model/surface-map.js';
import { MM } from '../../model/units.js';
import type { PanelFlag } from '../../reconstruct/7-settings/flags.js';
import { type Content, html } from '../html.js';
import { lineChart, type Series } from '../line-chart.js';
import { formatBrief, formatNumber } from '../number-format.js';
import { figure, figureRow, section } from '../page.js';
import { table } from '../table.js';
import { doubtsAmong, MARK_LABELS } from './doubts.js';

const MOST_ROWS = 24;
/** A whole panel's average is repeated on all of its points, which are at least this many. */
const FEWEST_IN_PANEL = 3;
const DOUBT_COLOUR = '#e6b400';

interface Average {
  point: number;
  isPanel: boolean;
  radius: number;
}

/** One point of the map for each place that was averaged. */
function averagesOf({ x, y, dz, panel }: SurfaceMap, resolution: Float64Array): Average[] {
  const averages: Average[] = [];
  for (let first = 0, end = 1; first < dz.length; first = end++) {
    while (panel[end] === panel[first] && dz[end] === dz[first] && resolution[end] === resolution[first]) end++;
    const radii = Array.from({ length: end - first }, (_, i) => Math.hypot(x[first + i], y[first + i]));
    if (radii.length < FEWEST_IN_PANEL)
      averages.push(...radii.map((radius, i) => ({ point: first + i, isPanel: false, radius })));
    else averages.push({ point: first, isPanel: true, radius: (Math.min(...radii) + Math.max(...radii)) / 2 });
  }
  return averages;
}

/** For a method that knows each value's resolution, as Backus–Gilbert does: a table of a few places, or curves of many. */
export function averagesSection(antenna: Antenna, { label, reconstruction: { map }, survey }: MethodDetail): Content {
  const { resolution } = map;
  if (!resolution) return undefined;
  const averages = averagesOf(map, resolution);
  const errorBar = (point: number): number => survey.points.sigma[point] / MM || NaN;
  const doubtsAt = (point: number): PanelFlag[] => doubtsAmong(survey.flags[map.panel[point]]);
  const hasDoubts = averages.some(({ point }) => doubtsAt(point).length > 0);
  const heading = `Error bars and resolution of ${label}`;
  if (averages.length <= MOST_ROWS) {
    const panels = listPanels(antenna);
    const rows = averages.map(({ point, isPanel }) => [
      isPanel
        ? panelName(panels[map.panel[point]])
        : `x = ${formatBrief(Number(map.x[point].toFixed(6)))} m, y = ${formatBrief(Number(map.y[point].toFixed(6)))} m`,
      ...[map.dz[point] / MM, errorBar(point), resolution[point]].map((value) => formatNumber(value, 3)),
      ...(hasDoubts ? [doubtsAt(point).map((flag) => html`<mark>${flag}</mark> `)] : []),
    ]);
    const columns = ['Displacement (mm)', '± σ (mm)', 'Resolution (m)'].map((heading) => ({
      heading,
      numeric: true,
    }));
    return section(heading, table(['Place', ...columns, ...(hasDoubts ? ['Doubts'] : [])], rows));
  }
  const againstRadius = (title: string, unit: string, valueAt: (point: number) => number): Content => {
    const y = averages.map(({ point }) => valueAt(point));
    const highest = y.reduce((most, value) => (value > most ? value : most), 0);
    const radii = averages.map(({ radius }) => radius);
    const doubted = y.map((value, i) => (doubtsAt(averages[i].point).length > 0 ? value : NaN));
    const series: Series[] = [{ x: radii, y, style: 'points' }];
    if (hasDoubts)
      series.push({ label: MARK_LABELS.doubt, x: radii, y: doubted, style: 'points', colour: DOUBT_COLOUR });
    const x = { label: 'Distance from the axis (m)', domain: [0, antenna.diameter / 2] as [number, number] };
    return (
      highest > 0 &&
      figure(lineChart({ title, x, y: { label: `${title} (${unit})`, domain: [0, 1.1 * highest] }, series }))
    );
  };
  return section(
    heading,
    figureRow(
      againstRadius('Error bar', 'mm', errorBar),
      againstRadius('Resolution', 'm', (point) => resolution[point]),
    ),
  );
}
