import type { MethodDetail, ReflectorDetail } from '../../harness/reflector/analyse.js';
import type { Antenna } from '../../model/antenna.js';
import { listPanels, panelCount, panelIndex, panelName } from '../../model/panels.js';
import { extent, tabulate } from '../../numerics/basics/arrays.js';
import { truePanels } from '../../scoring/reflector/surface.js';
import { type Interval, widened } from '../axes.js';
import { type Content, html, type Markup } from '../html.js';
import { lineChart, type LineChart, PALETTE, type Series } from '../line-chart.js';
import { note, section } from '../page.js';
import { inMm } from './colour-scale.js';

const MOST_NAMED = 24;
/** Half the least height of a chart in millimetres, so that rounding errors do not fill it. */
const LEAST_HEIGHT = 1e-3;

/** Every panel along one axis, ring by ring. */
export function panelChart(
  antenna: Antenna,
  chart: Pick<LineChart, 'title' | 'y'> & { series: Omit<Series, 'x'>[] },
): Markup {
  const count = panelCount(antenna);
  const rings = antenna.rings.map(({ panels }, i): Interval => {
    const first = panelIndex(antenna, i + 1, 1);
    return [first - 0.5, first + panels - 0.5];
  });
  return lineChart({
    ...chart,
    wide: true,
    x: {
      label: 'Ring; within each, the panels in order',
      domain: [-0.5, count - 0.5],
      ticks: rings.map(([first, last]) => (first + last) / 2),
      names: rings.map((_, i) => String(i + 1)),
    },
    spans: rings.filter((_, i) => i % 2 === 1).map((x) => ({ x })),
    series: chart.series.map((series) => ({ ...series, x: tabulate(count, (i) => i) })),
  });
}

function namedLine(antenna: Antenna, { label, reconstruction: { namedPanels } }: MethodDetail): Content {
  if (!namedPanels) return undefined;
  const panels = listPanels(antenna);
  const names = namedPanels.slice(0, MOST_NAMED).map((panel) => panelName(panels[panel]));
  if (namedPanels.length > MOST_NAMED) names.push(`and ${namedPanels.length - MOST_NAMED} more`);
  return html`<p>
    <b>${label}</b>
    ${names.length ? `names as displaced, and outlines on its map: ${names.join(', ')}.` : 'names no panel as displaced.'}
  </p>`;
}

export function panelMeansSection({ setup: { antenna }, truth, methods }: ReflectorDetail): Markup {
  const actual = truth
    ? [{ label: 'true', y: inMm(truePanels(truth).means), style: 'rings', colour: '#333333' } as const]
    : [];
  const found = methods.map(({ label, survey: { means } }, i) => {
    const [y, sigma] = [inMm(means.value), inMm(means.sigma)];
    const [low, high] = [-1, 1].map((side) => y.map((mean, p) => mean + side * (sigma[p] || 0)));
    return { label, y, low, high, style: 'points', colour: PALETTE[i % PALETTE.length] } as const;
  });
  const heights = [...actual.map(({ y }) => y), ...found.flatMap(({ low, high }) => [low, high])];
  const [least, greatest] = widened(
    extent([-LEAST_HEIGHT, LEAST_HEIGHT, ...heights.flatMap((values) => extent(values)).filter(Number.isFinite)]),
  );
  const margin = 0.06 * (greatest - least);
  const y = { label: 'Mean displacement (mm)', domain: [least - margin, greatest + margin] as Interval };
  return section(
    'Panel means',
    found.map((series, i) => [
      panelChart(antenna, { title: series.label, y, series: [...actual, series] }),
      namedLine(antenna, methods[i]),
    ]),
    methods.some(({ survey }) => survey.means.sigma.some((sigma) => sigma > 0)) &&
      note('Bars are ± one standard deviation from noise alone. They leave out the bias of a blurred map.'),
  );
}
