import type { MethodDetail, ReflectorDetail } from '../../harness/reflector/analyse.js';
import type { Antenna } from '../../model/antenna.js';
import { listPanels, panelCount, panelIndex, panelLabel, panelName } from '../../model/panels.js';
import { extent, tabulate } from '../../numerics/basics/arrays.js';
import { type Interval, widened } from '../axes.js';
import { type Content, html, type Markup } from '../html.js';
import { lineChart, type LineChart, PALETTE, type Series, type Span } from '../line-chart.js';
import { note, section } from '../page.js';
import { inMm } from './colour-scale.js';
import { MARK_LABELS, panelsToMark } from './doubts.js';
import { shows } from './ranking.js';

const NAMED_TICKS = 12;
const MOST_NAMED = 24;
/** Half the least height of a chart in millimetres, so that rounding errors do not fill it. */
const LEAST_HEIGHT = 1e-3;
/** The room above and below the data, as a part of their span. */
const MARGIN = 0.06;
const INK = '#333333';

/** Every panel along one axis, ring by ring. */
export function panelChart(
  antenna: Antenna,
  chart: Pick<LineChart, 'title' | 'y' | 'spans'> & { series: Omit<Series, 'x'>[] },
): Markup {
  const count = panelCount(antenna);
  const rings = antenna.rings.map(({ panels }, i): Interval => {
    const first = panelIndex(antenna, i + 1, 1);
    return [first - 0.5, first + panels - 0.5];
  });
  const panels = listPanels(antenna);
  // Polygons have no rings to mark, so a few of them are named.
  const named = Array.from({ length: Math.min(count, NAMED_TICKS) }, (_, i) =>
    Math.round(((i + 0.5) * count) / Math.min(count, NAMED_TICKS) - 0.5),
  );
  const byName = {
    label: 'Panels, in the order of their list',
    ticks: named,
    names: named.map((p) => panelLabel(panels[p])),
  };
  return lineChart({
    ...chart,
    wide: true,
    x: {
      label: 'Ring; within each, the panels in order',
      domain: [-0.5, count - 0.5],
      ticks: rings.map(([first, last]) => (first + last) / 2),
      names: rings.map((_, i) => String(i + 1)),
      ...(antenna.polygons && byName),
    },
    spans: [...rings.filter((_, i) => i % 2 === 1).map((x) => ({ x })), ...(chart.spans ?? [])],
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

type PanelSeries = Omit<Series, 'x'>;

/** A method's means with their bars and, where a blur biases them, the places where the truth is expected. */
function foundSeries({ label, survey: { means } }: MethodDetail, colour: string): PanelSeries[] {
  const [y, sigma, bias] = [inMm(means.value), inMm(means.sigma), inMm(means.bias)];
  const [low, high] = [-1, 1].map((side) => y.map((mean, p) => mean + side * (sigma[p] || 0)));
  const sharp: PanelSeries = { label: 'less its bias', y: y.map((mean, p) => mean - bias[p]), style: 'ticks', colour };
  return [{ label, y, low, high, style: 'points', colour }, ...(means.bias.some(shows) ? [sharp] : [])];
}

/** Bands behind the panels in doubt, and crosses for the unmeasured: at the `foot`, where none can pass for a value. */
function doubtsOf({ survey }: MethodDetail, foot: number): { spans: Span[]; series: PanelSeries[] } {
  const { doubtful, unmeasured } = panelsToMark(survey);
  const y = new Float64Array(survey.flags.length).fill(NaN);
  for (const p of unmeasured) y[p] = foot;
  return {
    spans: doubtful.map((p) => ({ x: [p - 0.5, p + 0.5], label: MARK_LABELS.doubt, look: 'doubted' })),
    series: unmeasured.length > 0 ? [{ label: MARK_LABELS.unmeasured, y, style: 'crosses', colour: INK }] : [],
  };
}

export function panelMeansSection({ setup: { antenna }, truth, methods }: ReflectorDetail): Markup {
  const actual = methods.map(({ scoredAgainst }): PanelSeries[] => {
    const label = scoredAgainst?.dish === truth ? 'true' : 'true, less the fitted terms';
    return scoredAgainst ? [{ label, y: inMm(scoredAgainst.panels.means), style: 'rings', colour: INK }] : [];
  });
  const found = methods.map((method, i) => foundSeries(method, PALETTE[i % PALETTE.length]));
  const heights = [...actual, ...found].flat().flatMap(({ y, low = y, high = y }) => [low, high]);
  const [least, greatest] = widened(
    extent([-LEAST_HEIGHT, LEAST_HEIGHT, ...heights.flatMap((values) => extent(values)).filter(Number.isFinite)]),
  );
  const margin = MARGIN * (greatest - least);
  const y = { label: 'Mean displacement (mm)', domain: [least - margin, greatest + margin] as Interval };
  return section(
    'Panel means',
    methods.map((method, i) => {
      const { spans, series } = doubtsOf(method, least - margin / 2);
      return [
        panelChart(antenna, { title: method.label, y, spans, series: [...actual[i], ...found[i], ...series] }),
        namedLine(antenna, method),
      ];
    }),
    note(
      methods.some(({ survey }) => survey.means.sigma.some((sigma) => sigma > 0)) &&
        'Bars are ± one standard deviation, from the noise and from every other error that the data show. ',
      methods.some(({ survey }) => survey.means.bias.some(shows)) &&
        'A map’s blur biases its means. The truth is expected at the short level line, which is the mean less that bias.',
    ),
  );
}
