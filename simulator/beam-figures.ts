import { pathGain } from '../model/optics/alignment.js';
import { pathFactor } from '../model/optics/paraboloid.js';
import type { Samples } from '../model/samples.js';
import { wavelengthOf } from '../model/setup.js';
import { extent, linspace } from '../numerics/basics/arrays.js';
import { centredAxis, latticeNodes } from '../numerics/interpolation/lattice.js';
import { planeRemover } from '../numerics/linear-algebra/plane-fit.js';
import { weightedMoments } from '../numerics/statistics/moments.js';
import { illuminationAt } from './currents.js';
import { computeField } from './field.js';
import { illuminationOf } from './optics/illumination.js';
import { nodesForDetail } from './quadrature.js';
import { type Dish, reliefDetail, shapeAt } from './relief.js';
import { spillOverEfficiency } from './spill-over.js';

/** Figures of the far-field co-polar beam, whatever is sampled. Ratios are of power. */
export interface BeamFigures {
  gain: number;
  direction: [u: number, v: number];
  apertureEfficiency: number;
  spillOverEfficiency: number;
  /** Full widths at half power along u and v; NaN where the beam is too broad to find them. */
  beamwidths: number[];
  /** The highest first sidelobe of the four half cuts, over the peak; NaN where there is none. */
  firstSidelobe: number;
  /** The gain over that of the same dish with a perfect surface, and Ruze's estimate of it. */
  surfaceEfficiency: number;
  ruzeEfficiency: number;
}

/** The search covers this many λ/D to each side. */
const REACH = 12;
/** The rasters of the search for the peak, with steps in λ/D. Each covers the step of the one before it to either side. */
const PEAK_RASTERS = [
  { points: 4 * REACH + 1, step: 1 / 2 },
  { points: 17, step: 1 / 16 },
  { points: 17, step: 1 / 128 },
  { points: 9, step: 1 / 512 },
];
/** The samples of a cut in each λ/D, which are close enough to interpolate the half-power point linearly. */
const CUT_DENSITY = 50;
/** Enough for a gain to 0.002 dB, and much cheaper than a map's tolerance. */
const TOLERANCE_DB = -75;
/** sin²θ beyond which a direction is too near the horizon to compute. */
const NEAR_HORIZON = 0.98;
/** A phase slope steeper than any real direction's is scaled back to sin θ = 1 over this. */
const HORIZON_MARGIN = 1.1;

function powersAt(dish: Dish, { u, v }: Samples): Float64Array {
  const inside = (i: number): boolean => u[i] ** 2 + v[i] ** 2 < NEAR_HORIZON;
  const samples = { u: u.map((value, i) => (inside(i) ? value : 0)), v: v.map((value, i) => (inside(i) ? value : 0)) };
  const { re, im } = computeField(dish, samples, { toleranceDb: TOLERANCE_DB }).field.co;
  return re.map((real, i) => (inside(i) ? real * real + im[i] * im[i] : NaN));
}

/** The peak, on ever finer rasters about the direction in which the aperture's mean phase slope points. */
function findPeak(dish: Dish, start: [number, number]): { gain: number; direction: [number, number] } {
  let [direction, gain] = [start, 0];
  for (const { points, step } of PEAK_RASTERS) {
    const axis = centredAxis((step * wavelengthOf(dish)) / dish.antenna.diameter, points);
    const { x, y } = latticeNodes({ x: axis, y: axis });
    const samples = { u: x.map((u) => u + direction[0]), v: y.map((v) => v + direction[1]) };
    const powers = powersAt(dish, samples);
    gain = extent(powers)[1];
    direction = [samples.u[powers.indexOf(gain)], samples.v[powers.indexOf(gain)]];
  }
  return { gain, direction };
}

/** The half-power offset and the first sidelobe, going outward from the peak along one half cut. */
function halfCut(dish: Dish, [u, v]: number[], [alongU, alongV]: number[]): { half: number; sidelobe: number } {
  const offsets = linspace(0, (REACH * wavelengthOf(dish)) / dish.antenna.diameter, CUT_DENSITY * REACH + 1);
  const powers = powersAt(dish, { u: offsets.map((t) => u + t * alongU), v: offsets.map((t) => v + t * alongV) });
  const below = powers.findIndex((power) => power < powers[0] / 2);
  if (below < 0) return { half: NaN, sidelobe: NaN };
  const half = offsets[below] - (offsets[1] * (powers[0] / 2 - powers[below])) / (powers[below - 1] - powers[below]);
  const lobe = powers.findIndex((power, i) => i > below && power > powers[i - 1] && power >= powers[i + 1]);
  return { half, sidelobe: lobe < 0 ? NaN : powers[lobe] / powers[0] };
}

/** The plane that best fits the aperture phase, as a direction, and the variance that it leaves in the surface's share. */
function aperturePhase(dish: Dish): { direction: [number, number]; variance: number } {
  const { antenna, wavenumber } = dish;
  const nodes = nodesForDetail(
    antenna,
    2 * reliefDetail(dish) + illuminationOf(dish).ratesWithin(0, antenna.diameter / 2).radial,
    1e-4,
  );
  const { x, y } = nodes;
  const weights = illuminationAt(dish, nodes).map((amplitude, i) => amplitude * nodes.area[i]);
  const removePlane = planeRemover(x, y, weights);
  const fromSurface = shapeAt(dish.reliefs, nodes).dz.map((dz, i) => dz * wavenumber * pathFactor(antenna, x[i], y[i]));
  const gain = pathGain(dish);
  const whole = removePlane(fromSurface.map((phase, i) => phase + wavenumber * gain(x[i], y[i])));
  removePlane(fromSurface);
  const { deviation } = weightedMoments(fromSurface, weights);
  const scale = -1 / Math.max(wavenumber, HORIZON_MARGIN * Math.hypot(whole[1], whole[2]));
  return { direction: [scale * whole[1], scale * whole[2]], variance: deviation ** 2 };
}

export function beamFigures(dish: Dish): BeamFigures {
  const phase = aperturePhase(dish);
  const { gain, direction } = findPeak(dish, phase.direction);
  const cuts = [
    [1, 0],
    [-1, 0],
    [0, 1],
    [0, -1],
  ].map((along) => halfCut(dish, direction, along));
  const perfect = { ...dish, reliefs: [] };
  const sidelobes = cuts.map(({ sidelobe }) => sidelobe).filter(Number.isFinite);
  return {
    gain,
    direction,
    apertureEfficiency: gain / ((dish.wavenumber * (dish.antenna.statedDiameter ?? dish.antenna.diameter)) / 2) ** 2,
    spillOverEfficiency: spillOverEfficiency(dish),
    beamwidths: direction.map(
      (centre, axis) => Math.asin(centre + cuts[2 * axis].half) - Math.asin(centre - cuts[2 * axis + 1].half),
    ),
    firstSidelobe: sidelobes.length ? Math.max(...sidelobes) : NaN,
    surfaceEfficiency: dish.reliefs.length ? gain / findPeak(perfect, aperturePhase(perfect).direction).gain : 1,
    ruzeEfficiency: Math.exp(-phase.variance),
  };
}
