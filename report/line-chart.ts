import { area, line } from 'd3-shape';
import {
  type ChartAxis,
  CHART_WIDTH,
  framedChart,
  type Interval,
  legend,
  type Ruler,
  ruler,
  sideMargin,
} from './axes.js';
import { type Content, html, type Markup } from './html.js';

export interface Series {
  /** A series without a label stays out of the legend. */
  label?: string;
  x: ArrayLike<number>;
  /** NaN leaves a gap. */
  y: ArrayLike<number>;
  /** `specks` are small points, and `rings` hollow ones that can be seen behind another series' points. */
  style?: 'line' | 'hair' | 'dashed' | 'points' | 'specks' | 'rings' | 'stems' | 'ticks' | 'crosses';
  /** A band around a line, or error bars on points and stems. */
  low?: ArrayLike<number>;
  high?: ArrayLike<number>;
  colour?: string;
}

export interface Span {
  x?: Interval;
  y?: Interval;
  label?: string;
  /** Default: a plain grey. */
  look?: 'doubted';
}

export interface LineChart {
  title: string;
  x: ChartAxis;
  y: ChartAxis;
  series: Series[];
  /** Lines across the chart: vertical at `x`, or horizontal at `y`. */
  rules?: { x?: number; y?: number; label?: string }[];
  /** Shaded stretches of `x` or of `y`. Their labels go in the legend. */
  spans?: Span[];
  /** Takes the page's whole width. */
  wide?: boolean;
}

/** Okabe and Ito's colours, which readers with any common colour blindness can tell apart. */
export const PALETTE: readonly string[] = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#333333'];

const HEIGHT = 240;
const RIGHT_MARGIN = 16;
const WIDE_CHART_WIDTH = 980;

export function lineChart({ title, series, rules = [], spans = [], wide, ...axes }: LineChart): Markup {
  const width = wide ? WIDE_CHART_WIDTH : CHART_WIDTH;
  const ruled = (key: 'x' | 'y'): number[] => rules.map((rule) => rule[key] ?? NaN);
  const heights = series.flatMap(({ y, low = [], high = [], style }) => [y, low, high, style === 'stems' ? [0] : []]);
  const y = ruler(axes.y, HEIGHT, [...heights, ruled('y')]);
  const x = ruler(axes.x, width - sideMargin(y) - RIGHT_MARGIN, [...series.map((one) => one.x), ruled('x')]);
  const coloured = series.map((one, i) => ({ ...one, colour: one.colour ?? PALETTE[i % PALETTE.length] }));
  const grid = [
    ...x.ticks.map(({ at }) => `M${at},0V${HEIGHT}`),
    ...y.ticks.map(({ at }) => `M0,${flip(at)}H${x.length}`),
  ];
  const inside = [
    spans.map((span) => drawSpan(span, x, y)),
    html`<path class="grid" d="${grid}" />`,
    coloured.map((one) => drawSeries(one, x, y)),
    rules.map((rule) => drawRule(rule, x, y)),
  ];
  return framedChart(title, { x, y, width }, { inside, below: legendOf(coloured, spans) });
}

const flip = (at: number): number => Math.round(10 * (HEIGHT - at)) / 10;

function stroke(path: string | null, { colour, style }: Pick<Series, 'colour' | 'style'>, role?: string): Markup {
  return html`<path class="series ${role ?? style}" stroke="${colour}" d="${path}" />`;
}

const isDotted = ({ style }: Series): boolean => style !== undefined && !['line', 'hair', 'dashed'].includes(style);

/** What is drawn at each point. The round cap of a stroke with no length makes a dot. */
const SHAPES: Partial<Record<NonNullable<Series['style']>, string>> = {
  ticks: 'm-3,0h6',
  crosses: 'm-3,-3l6,6m0,-6l-6,6',
};

function dotsAt(moves: string[], series: Series): Markup {
  const { style = 'points' } = series;
  const path = moves.map((move) => move + (SHAPES[style] ?? 'h0')).join('');
  return html`${stroke(path, series, style === 'stems' ? 'points' : style)}${style === 'rings' && stroke(path, { colour: '#fff' }, 'holes')}`;
}

function drawSeries(series: Series, x: Ruler, y: Ruler): Content {
  const { low, high, style } = series;
  const indices = Array.from(series.x, (_, i) => i);
  const across = (i: number): number => x.at(series.x[i]);
  const down = (i: number): number => flip(y.at(series.y[i]));
  // An interval that reaches below a logarithmic axis runs to the frame's foot.
  const downTo = (value: number): number => (value <= 0 && Number.isNaN(y.at(value)) ? HEIGHT : flip(y.at(value)));
  const shown = (i: number): boolean => !Number.isNaN(across(i) + down(i));
  const bounded = (i: number): boolean =>
    !!low && !!high && shown(i) && !Number.isNaN(downTo(low[i]) + downTo(high[i]));
  if (isDotted(series)) {
    const each = (keep: typeof shown, path: (i: number) => string): string => indices.filter(keep).map(path).join('');
    const bars = each(bounded, (i) => `M${across(i)},${downTo(low![i])}V${downTo(high![i])}`);
    const stems = style === 'stems' ? each(shown, (i) => `M${across(i)},${downTo(0)}V${down(i)}`) : '';
    const dots = indices.filter(shown).map((i) => `M${across(i)},${down(i)}`);
    return [stems + bars && stroke(stems + bars, series, 'thin'), dotsAt(dots, series)];
  }
  const band = area<number>(
    across,
    (i) => downTo(low![i]),
    (i) => downTo(high![i]),
  ).defined(bounded)(indices);
  return [
    band && html`<path class="band" fill="${series.colour}" d="${band}" />`,
    stroke(line<number>(across, down).defined(shown)(indices), series),
  ];
}

function drawSpan(span: Span, x: Ruler, y: Ruler): Content {
  const [left, right] = span.x?.map((value) => x.at(value)) ?? [0, x.length];
  const [top, bottom] = span.y?.map((value) => flip(y.at(value))) ?? [0, HEIGHT];
  if (Number.isNaN(left + right + top + bottom)) return undefined;
  return html`<path class="${span.look ?? 'span'}" d="M${left},${top}H${right}V${bottom}H${left}Z" />`;
}

function drawRule(rule: { x?: number; y?: number; label?: string }, x: Ruler, y: Ruler): Content {
  const across = x.at(rule.x ?? NaN);
  const down = flip(y.at(rule.y ?? NaN));
  if (across >= 0 && across <= x.length) {
    const [shift, anchor] = across > x.length / 2 ? [-4, 'end'] : [4, 'start'];
    return html`<path class="rule" d="M${across},0V${HEIGHT}" />
      <text class="note" x="${across}" dx="${shift}" y="14" text-anchor="${anchor}">${rule.label}</text>`;
  }
  if (!(down >= 0 && down <= HEIGHT)) return undefined;
  return html`<path class="rule" d="M0,${down}H${x.length}" />
    <text class="note" x="${x.length - 5}" y="${down}" dy="${down < 20 ? 14 : -4}" text-anchor="end"
      >${rule.label}</text
    >`;
}

function legendOf(series: Series[], spans: Span[]): Content {
  const keys = new Map<string, Markup>();
  for (const one of series)
    if (one.label !== undefined) keys.set(one.label, isDotted(one) ? dotsAt(['M11,6'], one) : stroke('M1,6H21', one));
  for (const { label, look = 'span' } of spans)
    if (label !== undefined) keys.set(label, html`<path class="${look}" d="M0,0H22V12H0Z" />`);
  return legend([...keys]);
}
