import { canonical } from '../formats/json.js';
import { type SweepAxis, valueText, type VariantValues } from '../harness/scenario/sweep-axes.js';
import { extent } from '../numerics/basics/arrays.js';
import { groupsOf } from '../numerics/basics/groups.js';
import { shortText } from '../studies/sweep/digest.js';
import type { Headline } from '../studies/sweep/headline.js';
import type { SweepResult, VariantResult } from '../studies/sweep/result.js';
import type { ChartAxis, Interval } from './axes.js';
import type { Markup } from './html.js';
import { keyInWords } from './key-words.js';
import { lineChart, PALETTE, type Series } from './line-chart.js';
import { figure } from './page.js';

/** The horizontal axis. Values that are not all numbers stand at 1, 2, 3 and so on. */
interface Abscissa {
  axis: ChartAxis;
  place(result: VariantResult): number;
  /** What the numbers stand for, where the values are too long to write at them. */
  key?: string;
}

/** Which swept path goes where. */
export interface ChartLayout {
  x: Abscissa;
  /** The name of the curve that a result is on. */
  curve(result: VariantResult): string;
  /** The results on each chart, with the values that they share. */
  charts: { shared: string; results: VariantResult[] }[];
}

const BOUND_COLOUR = '#555555';
/** The characters that fit along the axis. */
const AXIS_ROOM = 54;
/** Curves share one bound where theirs agree to this part, as those of methods that map the whole dish do. */
const SAME_BOUND = 0.02;
/** Values that span more than this factor are drawn on a log scale. */
const LOG_SCALE_RATIO = 9;

const isNumeric = ({ values }: SweepAxis): boolean => values.every((value) => typeof value === 'number');
const isWide = ([least, greatest]: Interval): boolean => least > 0 && greatest > LOG_SCALE_RATIO * least;

function categories(label: string, texts: string[], textOf: (result: VariantResult) => string): Abscissa {
  const ticks = texts.map((_, i) => i + 1);
  const fit = texts.every((text) => text.length < AXIS_ROOM / texts.length);
  return {
    axis: { label, domain: [0.5, texts.length + 0.5], ticks, names: fit ? texts : ticks.map(String) },
    place: (result) => texts.indexOf(textOf(result)) + 1,
    key: fit ? undefined : texts.map((text, i) => `${i + 1}: ${text}`).join('; '),
  };
}

function abscissaOf(along: SweepAxis): Abscissa {
  const { path, values, log } = along;
  if (!isNumeric(along))
    return categories(keyInWords(path), values.map(valueText), (result) => valueText(result.values[path]));
  const [least, greatest] = extent(values as number[]);
  // A margin keeps the first and last points off the frame.
  const margin = 0.03 * (greatest - least);
  const axis: ChartAxis =
    isWide([least, greatest]) || (log && least > 0)
      ? { label: keyInWords(path), log: true }
      : { label: keyInWords(path), domain: [least - margin, greatest + margin] };
  return { axis, place: (result) => result.values[path] as number };
}

/**
 * The first swept path of numbers runs along x. Each method is a curve; with only one method, each value of a second
 * path is. Every combination of the other paths gets a chart.
 */
export function chartLayoutOf({ sweep, results }: SweepResult): ChartLayout {
  const labels = [...new Set(results.map(({ label }) => label))];
  const varied = sweep.filter(({ values }) => values.length > 1);
  const along = varied.find(isNumeric) ?? varied.at(0);
  const others = varied.filter((axis) => axis !== along);
  const isOnePerVariant = new Set(results.map(({ variant }) => variant)).size === results.length;
  const coloured = isOnePerVariant ? others.find(({ values }) => values.length <= PALETTE.length) : undefined;
  const faceted = others.filter((axis) => axis !== coloured);
  const only = (axes: SweepAxis[], values: VariantValues): VariantValues =>
    Object.fromEntries(axes.map(({ path }) => [path, values[path]]));
  return {
    x: along ? abscissaOf(along) : categories('Method', labels, ({ label }) => label),
    curve({ label, values }) {
      if (!coloured || values[coloured.path] === label) return label;
      return (labels.length > 1 ? `${label}, ` : '') + shortText(only([coloured], values));
    },
    charts: groupsOf(results, ({ values }) => canonical(only(faceted, values))).map((own) => ({
      shared: shortText(only(faceted, own[0].values)),
      results: own,
    })),
  };
}

function seriesOf(results: VariantResult[], metric: string, { x }: ChartLayout): Series {
  const sorted = results.toSorted((a, b) => x.place(a) - x.place(b));
  const [y, low, high] = (['mean', 'low', 'high'] as const).map((figure) =>
    sorted.map(({ estimates }) => estimates[metric]?.[figure] ?? NaN),
  );
  return { x: sorted.map((result) => x.place(result)), y, low, high };
}

function boundSeries(curves: (Series & { bound: Series })[], name: string, isCategorical: boolean): Series[] {
  const [first] = curves.map(({ bound }) => bound);
  const agrees = ({ x, y }: Series): boolean =>
    canonical(x) === canonical(first.x) &&
    Array.from(y).every((value, i) => Math.abs(value / first.y[i] - 1) < SAME_BOUND);
  const isShared = curves.every(({ bound }) => agrees(bound));
  return (isShared ? curves.slice(0, 1) : curves).map(({ bound, colour, label }) => {
    const look = { style: 'dashed', colour: isShared ? BOUND_COLOUR : colour } as const;
    const named = { ...look, label: isShared ? name : `${name}, ${label}` };
    if (!isCategorical) return { ...named, x: bound.x, y: bound.y };
    // Categories have nothing between them, so each has a level of its own.
    const x = Array.from(bound.x).flatMap((place) => [place - 0.4, place + 0.4, NaN]);
    return { ...named, x, y: Array.from(bound.y).flatMap((level) => [level, level, NaN]) };
  });
}

function chartSeries(
  results: VariantResult[],
  { metric, bound }: Headline,
  layout: ChartLayout,
  names: string[],
): Series[] {
  const isCategorical = layout.x.axis.names !== undefined;
  const curves = groupsOf(results, (result) => layout.curve(result)).map((own) => {
    const label = layout.curve(own[0]);
    const colour = PALETTE[names.indexOf(label) % PALETTE.length];
    return { ...seriesOf(own, metric, layout), label, colour, bound: seriesOf(own, bound ?? '', layout) };
  });
  const shown = curves.filter(({ y }) => Array.from(y).some(Number.isFinite));
  const drawn = shown.flatMap((curve, i): Series[] => {
    const { x, y, colour } = curve;
    if (!isCategorical) return [curve, { x, y, colour, style: 'points' }];
    const shift = layout.x.axis.label === 'Method' ? 0 : (0.5 * (i - (shown.length - 1) / 2)) / shown.length;
    return [{ ...curve, x: Array.from(x, (place) => place + shift), style: 'points' }];
  });
  const bounded = shown.filter((curve) => Array.from(curve.bound.y).some(Number.isFinite));
  return [...drawn, ...(bound ? boundSeries(bounded, bound, isCategorical) : [])];
}

/** One metric's charts, all on one vertical scale. */
export function metricCharts(headline: Headline, layout: ChartLayout, meaning: string): Markup[] {
  const { metric } = headline;
  const names = [...new Set(layout.charts.flatMap(({ results }) => results.map((result) => layout.curve(result))))];
  const charts = layout.charts.map(({ results }) => chartSeries(results, headline, layout, names));
  const log = isWide(extent(charts.flat().flatMap(({ y }) => Array.from(y))));
  const heights = charts
    .flat()
    .flatMap(({ y, low = [], high = [] }) => [y, low, high].flatMap((all) => Array.from(all)));
  // Ends that have no place along x are not drawn, but stretch every chart alike.
  const unseen: Series = { x: [NaN, NaN], y: extent(heights.filter((height) => !log || height > 0)) };
  return charts.map((series, i) => {
    const title = [metric, layout.charts[i].shared].filter(Boolean).join(' at ');
    const chart = lineChart({
      title,
      x: layout.x.axis,
      y: { label: keyInWords(metric), log },
      series: [...series, unseen],
    });
    return figure(chart, [i === 0 && meaning, layout.x.key].filter(Boolean).join(' '));
  });
}
