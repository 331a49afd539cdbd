// The power that a state predicts, and its derivatives.
import { apertureFactors, OWN, shadingOf, termsOfMap, type PowerProblem } from './problem.js';
import type { Shape } from './bases.js';
import { seenFrom, powerFrom, defocused } from '../../../model/power-maps.js';
import type { PowerMap } from '../../../model/samples.js';
import { joinArrays } from '../../../numerics/basics/arrays.js';
import { type ComplexArray, multiplyAt } from '../../../numerics/basics/complex.js';
import type { Strengths } from '../../../numerics/fourier/nufft.js';
import { subtractMultiple } from '../../../numerics/linear-algebra/orthonormal.js';
import { sum } from '../../../numerics/statistics/moments.js';
import { computeField } from '../../../simulator/field.js';
import { withTerms } from '../../1-observation/nuisance.js';
import { directionsFor } from './aperture.js';
import { type Places, transformOne, transform, WIDTHS } from './transform.js';

/** One map, ready to be fitted. */
export interface Exposure extends PowerMap {
  /** `power` is the measured power over this. */
  peak: number;
  /** The directions from each point of the source in turn. */
  directions: Places;
  /** The inverse standard deviation of each sample. */
  trust: Float64Array;
  /** What physical optics adds to the power of the scalar sum. */
  defect?: Float64Array;
}

/** Before its gain and baseline, one map's power and the field that makes it. */
export interface Beam {
  currents: ComplexArray;
  field: ComplexArray;
  power: Float64Array;
}

export function exposureOf(
  { aperture, source }: Pick<PowerProblem, 'aperture' | 'source'>,
  map: PowerMap,
  peak: number,
): Exposure {
  const directions = directionsFor(aperture.dish, seenFrom(source, map.samples));
  return { ...map, peak, directions, trust: map.power.map(() => 1) };
}

export function timesFactors(values: ComplexArray, factors: ComplexArray): ComplexArray {
  for (let i = 0; i < values.re.length; i++) multiplyAt(factors, i, values.re[i], values.im[i]);
  return factors;
}

export function beamsOf(problem: PowerProblem, maps: Exposure[], state: Float64Array): Beam[] {
  const { aperture, source, shapes } = problem;
  const factorsOf = apertureFactors(problem, shapes, state);
  return maps.map(({ directions, defect }, m) => {
    const currents = timesFactors(aperture.currents[m], factorsOf(m));
    const field = transformOne(aperture.places, directions, currents);
    const power = powerFrom(source, field);
    if (defect) subtractMultiple(power, defect, -1);
    return { currents, field, power };
  });
}

export const gainOf = (state: Float64Array, map: number): number => Math.exp(state[OWN.count * map + OWN.gain]);
export const baselineOf = (state: Float64Array, map: number): number => state[OWN.count * map + OWN.baseline];

/** Each map's measured power less the predicted. */
export function residualsOf(maps: Exposure[], beams: Beam[], state: Float64Array): Float64Array[] {
  return maps.map(({ power }, m) => {
    const [gain, baseline, own] = [gainOf(state, m), baselineOf(state, m), beams[m].power];
    const residual = power.slice();
    for (let i = 0; i < own.length; i++) residual[i] -= gain * own[i] + baseline;
    return residual;
  });
}

export function weightedResidual(maps: Exposure[], beams: Beam[], state: Float64Array): Float64Array {
  const residuals = residualsOf(maps, beams, state);
  residuals.forEach((residual, m) => {
    const { trust } = maps[m];
    for (let i = 0; i < trust.length; i++) residual[i] *= trust[i];
  });
  return joinArrays(residuals);
}

/** One unknown that changes a map's currents, and the part of its column that belongs to that map. */
interface Channel extends Shape {
  isPhase: boolean;
  column: Float64Array;
}

/** More channels at once no longer fit in the cache. */
const MOST_CHANNELS = 32;

/** The change of power is 2·Re(F*·ΔF), and a change of phase turns ΔF by a quarter. */
function addDerivatives(
  { aperture, source }: PowerProblem,
  map: Exposure,
  { currents, field }: Beam,
  gain: number,
  channels: Channel[],
): void {
  const from = Math.min(...channels.map(({ first }) => first));
  const to = Math.max(...channels.map(({ first, values }) => first + values.length));
  if (to <= from) return;
  const stride = 2 * channels.length;
  const strengths: Strengths = (batch, count, into) => {
    const { re, im } = currents;
    into.fill(0);
    channels.forEach(({ first, values }, c) => {
      const [start, end] = [from + batch, Math.min(from + batch + count, first + values.length)];
      for (let i = Math.max(start, first); i < end; i++) {
        const at = (i - start) * stride + 2 * c;
        into[at] = re[i] * values[i - first];
        into[at + 1] = im[i] * values[i - first];
      }
    });
  };
  const places =
    to - from === currents.re.length
      ? aperture.places
      : { x: aperture.places.x.subarray(from, to), y: aperture.places.y.subarray(from, to) };
  const { trust } = map;
  const columns = channels.map(({ column }) => column);
  const amplitudes = channels.filter(({ isPhase }) => !isPhase).length;
  transform(
    places,
    map.directions,
    channels.length,
    strengths,
    (sums) => {
      for (let target = 0, at = 0; target < field.re.length; target++) {
        const i = target % trust.length;
        const size = 2 * gain * trust[i] * source.weights[(target - i) / trust.length];
        const re = size * field.re[target];
        const im = size * field.im[target];
        for (let c = 0; c < amplitudes; c++, at += 2) columns[c][i] += re * sums[at] + im * sums[at + 1];
        for (let c = amplitudes; c < columns.length; c++, at += 2) columns[c][i] += im * sums[at] - re * sums[at + 1];
      }
    },
    WIDTHS.derivative,
  );
}

/** The weighted change of every map's power, for each of the `free` unknowns. */
export function powerColumnsOf(
  problem: PowerProblem,
  maps: Exposure[],
  beams: Beam[],
  state: Float64Array,
  free: number[],
): Float64Array[] {
  const { at, shapes } = problem;
  const columns = free.map(() => new Float64Array(sum(maps.map(({ power }) => power.length))));
  let start = 0;
  maps.forEach((map, m) => {
    const { trust } = map;
    const gain = gainOf(state, m);
    const channels: Channel[] = [];
    free.forEach((unknown, c) => {
      const column = columns[c].subarray(start, start + trust.length);
      const own = unknown - OWN.count * m;
      if (unknown >= at.shading)
        channels.push({ ...shapes[unknown - at.shading], isPhase: unknown >= at.terms, column });
      else if (own === OWN.gain) for (let i = 0; i < trust.length; i++) column[i] = trust[i] * gain * beams[m].power[i];
      else if (own === OWN.baseline) column.set(trust);
      else if (own === OWN.pointingU || own === OWN.pointingV)
        channels.push({ ...shapes[at.terms - at.shading + own - OWN.pointingU], isPhase: true, column });
    });
    channels.sort((a, b) => Number(a.isPhase) - Number(b.isPhase));
    const batch = Math.ceil(channels.length / Math.ceil(channels.length / MOST_CHANNELS));
    for (let c = 0; c < channels.length; c += batch)
      addDerivatives(problem, map, beams[m], gain, channels.slice(c, c + batch));
    start += trust.length;
  });
  return columns;
}

/** Of the simulated fields, in dB of their peak. */
const TOLERANCE_DB = -90;

/** The maps with all that the scalar sum leaves out about a state: the vector field, the dish's depth, and the rims. */
export function withDefects(problem: PowerProblem, maps: Exposure[], beams: Beam[], state: Float64Array): Exposure[] {
  const { aperture, source, basis, at, surfaceUnit } = problem;
  const relief = basis.relief(state.subarray(at.surface).map((value) => value * surfaceUnit));
  const dish = { ...aperture.dish, reliefs: [relief], shading: shadingOf(problem, state) };
  return maps.map((map, m) => {
    const moved = withTerms(defocused(dish, map.defocus), seenFrom(source, map.samples), termsOfMap(problem, state, m));
    const defect = powerFrom(source, computeField(moved.dish, moved.samples, { toleranceDb: TOLERANCE_DB }).field.co);
    subtractMultiple(defect, powerFrom(source, beams[m].field), 1);
    return { ...map, defect };
  });
}
