import { linspace } from '../numerics/basics/arrays.js';
import {
  type ChartAxis,
  CHART_WIDTH,
  framedChart,
  horizontalAxis,
  type Interval,
  legend,
  type Ruler,
  ruler,
  sideMargin,
  verticalAxis,
  widened,
} from './axes.js';
import { type Content, html, type Markup } from './html.js';
import { type ColourScale, type Image, imagePng } from './raster.js';

/** A polyline in the axes' coordinates. NaN lifts the pen. */
export interface Outline {
  x: ArrayLike<number>;
  y: ArrayLike<number>;
  emphasised?: boolean;
}

/** The classes of the strokes that draw each kind of mark, from the bottom up. */
const MARK_LAYERS = {
  named: ['halo', 'emphasis'],
  doubt: ['caution', 'stripes'],
  unmeasured: ['halo', 'cross'],
  edge: ['casing', 'edge'],
};

/** Lines that mean one thing, which the legend gives. */
export interface Marks {
  look: keyof typeof MARK_LAYERS;
  label: string;
  outlines: Outline[];
}

/** The domain runs between the outer edges of the first and last pixels. */
type ImageAxis = Omit<ChartAxis, 'log'> & { domain: Interval };

export type Overlay = (place: (x: number, y: number) => [across: number, down: number]) => Content;

export interface HeatMap {
  title: string;
  image: Image;
  x: ImageAxis;
  y: ImageAxis;
  colour: ColourScale & ImageAxis;
  outlines?: Outline[];
  /** Areas to grey out, over the outlines. */
  shadows?: Outline[];
  /** Drawn over all else. A kind with no outline stays out of the legend. */
  marks?: Marks[];
  /** Drawn last. It is given the place in the frame of any point. */
  overlay?: Overlay;
  /** Takes the page's whole width. */
  large?: boolean;
  /** Fills the frame, for axes of different units. Default: one unit is as long in x as in y. */
  stretch?: boolean;
  /** Puts the colour bar beneath, so that three maps fit across the page. */
  compact?: boolean;
}

const BAR = { gap: 12, width: 12, steps: 128 };
const TALLEST = 340;
const LARGE_WIDTH = 980;
const STRETCHED_HEIGHT = 240;
const COMPACT = { width: 356, right: 22, barAt: 46, foot: 54 };

export function heatMap({
  title,
  image,
  colour,
  outlines = [],
  shadows = [],
  marks = [],
  overlay,
  large,
  stretch,
  compact,
  ...axes
}: HeatMap): Markup {
  const span = ([first, last]: Interval): number => Math.abs(last - first);
  const aspect = span(widened(axes.y.domain)) / span(widened(axes.x.domain));
  const whole = compact ? COMPACT.width : large ? LARGE_WIDTH : CHART_WIDTH;
  const barRoom = compact ? COMPACT.right : BAR.gap + BAR.width + sideMargin(ruler(colour, TALLEST));
  const room = whole - sideMargin(ruler(axes.y, TALLEST)) - barRoom;
  const width = stretch ? room : Math.min(room, Math.round((large ? LARGE_WIDTH : TALLEST) / aspect));
  const x = ruler(axes.x, width);
  const y = ruler(axes.y, stretch ? STRETCHED_HEIGHT : Math.round(width * aspect));
  const inside = [
    picture(image, colour, { left: 0, width, height: y.length }),
    drawOutlines(
      outlines.filter(({ emphasised }) => !emphasised),
      x,
      y,
      ['outline'],
    ),
    shadows.map((shadow) => drawOutlines([shadow], x, y, ['shadow'])),
    drawOutlines(
      outlines.filter(({ emphasised }) => emphasised),
      x,
      y,
      MARK_LAYERS.named,
    ),
    marks.map((kind) => drawOutlines(kind.outlines, x, y, MARK_LAYERS[kind.look])),
    overlay?.((across, up) => [x.at(across), Math.round(10 * (y.length - y.at(up))) / 10]),
  ];
  const left = whole - barRoom - (room + width) / 2;
  const beside = compact
    ? barBeneath(colour, y.length + COMPACT.barAt, width)
    : barBeside(colour, width + BAR.gap, y.length);
  const below = legend(marks.filter((kind) => kind.outlines.length > 0).map((kind) => [kind.label, keyOf(kind)]));
  return framedChart(title, { x, y, left, width: whole, foot: compact ? COMPACT.foot : 0 }, { inside, beside, below });
}

function keyOf({ look }: Marks): Content {
  const path = look === 'unmeasured' ? 'M7,2l8,8m0,-8l-8,8' : 'M2,2H20V10H2Z';
  return MARK_LAYERS[look].map((layer) => html`<path class="${layer}" d="${path}" />`);
}

function picture(image: Image, colour: ColourScale, box: { left: number; width: number; height: number }): Markup {
  const source = `data:image/png;base64,${imagePng(image, colour).toString('base64')}`;
  // Coarse pixels stay square, as the data are. Fine ones are smoothed, since dropping some would alias.
  const look = 2 * image.columns <= box.width && 'coarse';
  return html`<image
    class="${look}"
    x="${box.left}"
    width="${box.width}"
    height="${box.height}"
    preserveAspectRatio="none"
    href="${source}"
  />`;
}

function drawOutlines(outlines: Outline[], x: Ruler, y: Ruler, layers: string[]): Content {
  let path = '';
  for (const outline of outlines) {
    for (let i = 0, pen = 'M'; i < outline.x.length; i++) {
      const across = x.at(outline.x[i]);
      const down = Math.round(10 * (y.length - y.at(outline.y[i]))) / 10;
      const lifted = Number.isNaN(across + down);
      if (!lifted) path += `${pen}${across},${down}`;
      pen = lifted ? 'M' : 'L';
    }
  }
  return path.length > 0 && layers.map((layer) => html`<path class="${layer}" d="${path}" />`);
}

function barBeneath(colour: HeatMap['colour'], top: number, width: number): Markup {
  const values = linspace(...widened(colour.domain), BAR.steps);
  return html`<g transform="translate(0,${top})">
    ${picture({ columns: BAR.steps, rows: 1, values }, colour, { left: 0, width, height: BAR.width })}
    <rect class="frame" width="${width}" height="${BAR.width}" />
    ${horizontalAxis(ruler(colour, width), BAR.width)}
  </g>`;
}

function barBeside(colour: HeatMap['colour'], left: number, height: number): Markup {
  const values = linspace(...widened(colour.domain), BAR.steps);
  return html`${picture({ columns: 1, rows: BAR.steps, values }, colour, { left, width: BAR.width, height })}
    <rect class="frame" x="${left}" width="${BAR.width}" height="${height}" />
    ${verticalAxis(ruler(colour, height), left + BAR.width, 1)}`;
}
