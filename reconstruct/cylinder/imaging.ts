import { clearance, magnitudes, ringPoint } from '../../model/cylinder.js';
import { DEGREE } from '../../model/units.js';
import { linspace, tabulate } from '../../numerics/basics/arrays.js';
import { SPHERICAL_COMPONENTS } from '../../numerics/special-functions/vector-waves.js';
import type { ScanAnalysis } from './analysis.js';
import { relativeBounds } from './bound.js';
import { fieldOnRings } from './field.js';

/** Values over (θ, r) about the expansion's centre, with r varying fastest. */
export interface PolarMap {
  thetas: Float64Array;
  radii: Float64Array;
  values: Float64Array;
}

/** The bound over the noise's variance at one place, for each order. */
export interface TradeOff {
  r: number;
  theta: number;
  bounds: Float64Array;
}

export interface ScanImaging {
  /** The root of the near-field bound. */
  nearSigma: PolarMap;
  /** |E| in the half planes φ = 0 and φ = π. */
  nearField: [PolarMap, PolarMap];
  tradeOffs: TradeOff[];
}

const TRADE_OFF_DEGREES = [10, 20, 40, 80];
/** The outer radius of the trade-offs, over the scan's clearance. */
const TRADE_OFF_DISTANCE = 3;
/** The maps reach this many times as far as the scan's far end. */
const MAP_MARGIN = 1.12;
/** The bound is smooth and costly, so its map is coarse: steps of 4° in θ. */
const BOUND_MAP = { thetas: 46, radii: 24 };
const FIELD_MAP_RADII = 40;

/** Radii from the source sphere to beyond the scan's far end, in equal ratios since the bound changes fastest inside. */
function radiiOf({ request: { setup } }: ScanAnalysis, count: number): Float64Array {
  const farthest = MAP_MARGIN * Math.max(ringPoint(setup, 0).r, ringPoint(setup, setup.grid.heights.length - 1).r);
  return linspace(0, 1, count).map((step) => setup.sourceRadius * (farthest / setup.sourceRadius) ** step);
}

const placesOf = (thetas: ArrayLike<number>, radii: ArrayLike<number>): { r: number; theta: number }[] =>
  Array.from(thetas).flatMap((theta) => Array.from(radii, (r) => ({ r, theta })));

function nearSigma(analysis: ScanAnalysis): PolarMap {
  const { information, fit } = analysis;
  const thetas = linspace(0, Math.PI, BOUND_MAP.thetas);
  const radii = radiiOf(analysis, BOUND_MAP.radii);
  const bounds = relativeBounds(information, placesOf(thetas, radii));
  const values = Float64Array.from(bounds, (byOrder) => fit.noise * Math.sqrt(byOrder[fit.expansion.order]));
  return { thetas, radii, values };
}

function nearField(analysis: ScanAnalysis): [PolarMap, PolarMap] {
  const { thetas } = analysis.sphere;
  const radii = radiiOf(analysis, FIELD_MAP_RADII);
  const both = magnitudes(fieldOnRings(analysis.fit.expansion, thetas, radii, 2), SPHERICAL_COMPONENTS);
  const half = (side: number): PolarMap => ({
    thetas,
    radii,
    values: tabulate(both.length / 2, (i) => both[2 * i + side]),
  });
  return [half(0), half(1)];
}

function tradeOffs({ request: { setup, nearRadius }, information }: ScanAnalysis): TradeOff[] {
  const thetas = TRADE_OFF_DEGREES.map((theta) => theta * DEGREE);
  const places = placesOf(thetas, [nearRadius, TRADE_OFF_DISTANCE * clearance(setup), Infinity]);
  return relativeBounds(information, places).map((bounds, i) => ({ ...places[i], bounds }));
}

/** What only the report and the output files need. */
export function imagingOf(analysis: ScanAnalysis): ScanImaging {
  return { nearSigma: nearSigma(analysis), nearField: nearField(analysis), tradeOffs: tradeOffs(analysis) };
}
