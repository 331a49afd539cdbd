import type { CylinderMethodDetail } from '../../harness/cylinder/outcome.js';
import { DEGREE, toDb } from '../../model/units.js';
import { extent, linspace, tabulate } from '../../numerics/basics/arrays.js';
import type { TradeOff } from '../../reconstruct/cylinder/imaging.js';
import { pointSpread, resolutionOf } from '../../reconstruct/cylinder/point-spread.js';
import type { ChartAxis } from '../axes.js';
import type { Markup } from '../html.js';
import { lineChart, PALETTE, type Series } from '../line-chart.js';
import { formatNumber } from '../number-format.js';
import { figure } from '../page.js';

function pointSpreadFigure(order: number): Markup {
  const orders = [...new Set([order, Math.ceil(order / 2), Math.ceil(order / 4)])];
  const widest = Math.min(180, (2.5 * resolutionOf(orders[orders.length - 1])) / DEGREE);
  const x = linspace(0, widest, 401);
  const series = orders.map((one) => {
    const spread = pointSpread(one);
    return { label: `L = ${one}`, x, y: x.map((phi) => toDb(Math.abs(spread(phi * DEGREE)))) };
  });
  return figure(
    lineChart({
      title: 'Point spread function',
      x: { label: 'Angle from the peak (deg)', domain: [0, widest] },
      y: { label: 'Level (dB)', domain: [-50, 0] },
      series,
    }),
    `The image of a point in the far field. Its first null, at ${formatNumber(resolutionOf(order) / DEGREE, 3)}°, is the resolution.`,
  );
}

/** The point spread function, and what each resolution costs in accuracy as the order rises from 1. */
export function resolutionFigures({ analysis, imaging: { tradeOffs } }: CylinderMethodDetail): Markup[] {
  const { request, information, fit } = analysis;
  const resolutions = tabulate(information.order, (i) => resolutionOf(i + 1));
  const thetas = [...new Set(tradeOffs.map(({ theta }) => theta))];
  const [inner, outer] = new Set(tradeOffs.map(({ r }) => r));
  const curve = ({ r, theta, bounds }: TradeOff, scale: number): Series => ({
    label: r === inner ? undefined : `θ = ${(theta / DEGREE).toFixed(0)}°`,
    x: bounds.subarray(1).map((bound) => 10 * Math.log10(bound)),
    y: resolutions.map((resolution) => scale * resolution),
    style: r === inner ? 'dashed' : 'line',
    colour: PALETTE[thetas.indexOf(theta)],
  });
  const wavelength = (2 * Math.PI) / request.setup.wavenumber;
  const far = tradeOffs.filter(({ r }) => r === Infinity).map((one) => curve(one, 1 / DEGREE));
  const near = tradeOffs.filter(({ r }) => r < Infinity).map((one) => curve(one, one.r / wavelength));
  const accuracyAxis = (series: Series[]): ChartAxis => {
    const [least, greatest] = extent(series.flatMap(({ x }) => extent(x)));
    return { label: 'Bound over the noise’s variance (dB)', domain: [least - 5, Math.min(greatest + 5, least + 200)] };
  };
  return [
    pointSpreadFigure(fit.expansion.order),
    figure(
      lineChart({
        title: 'Resolution against accuracy, far field',
        x: accuracyAxis(far),
        y: { label: 'Resolution (deg)', log: true },
        series: far,
      }),
      `Each curve runs from L = 1 at the top to L = ${information.order}. No unbiased fit lies to its left.`,
    ),
    figure(
      lineChart({
        title: 'Resolution against accuracy, near field',
        x: accuracyAxis(near),
        y: { label: 'Resolution (wavelengths)', log: true },
        series: near,
        rules: [{ y: 0.5, label: 'Rayleigh limit' }],
      }),
      `Dashed curves are at r = ${formatNumber(inner, 3)} m, and solid ones at r = ${formatNumber(outer, 3)} m.`,
    ),
  ];
}
