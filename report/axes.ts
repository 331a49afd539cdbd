import { scaleLinear, scaleLog } from 'd3-scale';
import { extent } from '../numerics/basics/arrays.js';
import { type Content, html, type Markup } from './html.js';
import { formatExact } from './number-format.js';

export type Interval = [number, number];

export interface ChartAxis {
  label: string;
  log?: boolean;
  /** Default: round values that take in the data. */
  domain?: Interval;
  /** Default: a few round values. */
  ticks?: number[];
  /** The words at the `ticks`, in place of their values. */
  names?: string[];
}

/** An axis laid along `length` pixels. */
export interface Ruler {
  label: string;
  length: number;
  /** The distance from the axis's start; NaN for a value that has no place on it. */
  at(value: number): number;
  ticks: { at: number; text: string }[];
}

/** A chart is usually this wide, in units that a phone shows at about 0.8 px and a desktop at about 1.1 px. */
export const CHART_WIDTH = 460;
const MARGIN = { top: 10, bottom: 42 };
const CHARACTER_WIDTH = 7;
const TICKS = { fewest: 2, most: 6, spacing: 55 };
/** A log axis runs this part of its length beyond the data, which keeps the end points off the frame. */
const LOG_MARGIN = 0.03;
/** A log axis of fewer decades has ticks at 2 and 5 too. */
const FEW_DECADES = 2.5;

/** The two ends, moved apart where they would leave the axis no length. */
export function widened([first, last]: Interval, log: boolean = false): Interval {
  if (!Number.isFinite(first + last) || (log && Math.min(first, last) <= 0)) return log ? [1, 10] : [0, 1];
  if (Math.abs(last - first) > 1e-9 * Math.abs(first)) return [first, last];
  if (log) return [first / 10, first * 10];
  const half = Math.abs(first) / 10 || 1;
  return [first - half, first + half];
}

function logTicks([low, high]: Interval, count: number): number[] {
  const decades = Math.log10(high / low);
  if (decades < 1) return scaleLinear([low, high], [0, 1]).ticks(count);
  const stride = Math.ceil(decades / (count + 1));
  const ticks: number[] = [];
  for (let power = stride * Math.floor(Math.log10(low) / stride); power <= Math.log10(high) + 1e-9; power += stride) {
    for (const digit of decades < FEW_DECADES ? [1, 2, 5] : [1]) ticks.push(Number(`${digit}e${power}`));
  }
  return ticks;
}

export function ruler(axis: ChartAxis, length: number, data: ArrayLike<number>[] = []): Ruler {
  const { label, log = false } = axis;
  const drawable = (value: number): boolean => Number.isFinite(value) && (!log || value > 0);
  const ends = data.flatMap((values) => extent(Float64Array.from(values).filter(drawable))).filter(drawable);
  const count = Math.max(TICKS.fewest, Math.min(TICKS.most, Math.round(length / TICKS.spacing)));
  const scale = (log ? scaleLog() : scaleLinear()).domain(widened(axis.domain ?? extent(ends), log)).range([0, length]);
  if (!axis.domain && !log) scale.nice(2 * count);
  const [low, high] = extent(scale.domain());
  if (!axis.domain && log) scale.domain([low / (high / low) ** LOG_MARGIN, high * (high / low) ** LOG_MARGIN]);
  const at = (value: number): number => (drawable(value) ? Math.round(10 * scale(value)) / 10 : NaN);
  const values = axis.ticks ?? (log ? logTicks(extent(scale.domain()), count) : scale.ticks(count));
  const powers = log && values.some((value) => value < 1e-4 || value > 1e5);
  const write = (value: number): string =>
    powers ? value.toExponential().replace('+', '').replace('-', '−') : formatExact(value);
  const ticks = values.map((value, i) => ({ at: at(value), text: axis.names?.[i] ?? write(value) }));
  return { label, length, at, ticks: ticks.filter((tick) => tick.at >= 0 && tick.at <= length + 0.1) };
}

/** The room that a vertical axis's ticks and label need beside the frame. */
export function sideMargin({ ticks }: Ruler): number {
  return 30 + CHARACTER_WIDTH * Math.max(3, ...ticks.map(({ text }) => text.length));
}

/** A vertical axis on the edge at `x`, written to its left (−1) or right (+1). */
export function verticalAxis(y: Ruler, x: number, side: -1 | 1): Markup {
  const anchor = side < 0 ? 'end' : 'start';
  const labelAt = x + side * (sideMargin(y) - 10) + 4;
  return html`${y.ticks.map(({ at, text }) => {
      const level = (y.length - at).toFixed(1);
      return html`<path class="frame" d="M${x},${level}h${4 * side}" />
        <text x="${x + 7 * side}" y="${level}" dy="4" text-anchor="${anchor}">${text}</text>`;
    })}<text transform="translate(${labelAt},${y.length / 2})rotate(-90)" text-anchor="middle">${y.label}</text>`;
}

/** A horizontal axis on the edge at `y`, written beneath it. */
export function horizontalAxis(x: Ruler, y: number): Markup {
  return html`${x.ticks.map(
      ({ at, text }) =>
        html`<path class="frame" d="M${at},${y}v4" /><text x="${at}" y="${y + 18}" text-anchor="middle">${text}</text>`,
    )}<text x="${x.length / 2}" y="${y + 35}" text-anchor="middle">${x.label}</text>`;
}

interface Frame {
  x: Ruler;
  y: Ruler;
  left?: number;
  width?: number;
  /** Room under the x axis for what is drawn `beside`. */
  foot?: number;
}

/** A titled chart. `inside` is clipped to the frame; it and `beside` have their origin at the frame's top left. */
export function framedChart(
  title: string,
  { x, y, left = sideMargin(y), width = CHART_WIDTH, foot = 0 }: Frame,
  { inside, beside, below }: { inside: Content; beside?: Content; below?: Content },
): Markup {
  const height = MARGIN.top + y.length + MARGIN.bottom + foot;
  return html`<div class="chart${width > CHART_WIDTH && ' wide'}">
    <h3>${title}</h3>
    <svg viewBox="0 0 ${width} ${height}" role="img" aria-label="${title}">
      <g transform="translate(${left},${MARGIN.top})">
        <svg width="${x.length}" height="${y.length}">${inside}</svg>
        <rect class="frame" width="${x.length}" height="${y.length}" />
        ${horizontalAxis(x, y.length)}${verticalAxis(y, 0, -1)}${beside}
      </g>
    </svg>
    ${below}
  </div>`;
}

/** A legend is text under the frame, so it wraps on a narrow screen and can hide no data. Each key is 22 by 12. */
export function legend(entries: [label: string, key: Content][]): Content {
  const items = entries.map(([label, key]) => html`<li><svg width="22" height="12">${key}</svg>${label}</li>`);
  return (
    items.length > 0 &&
    html`<ul class="legend">
      ${items}
    </ul>`
  );
}
