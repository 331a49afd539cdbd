// Says what is wrong with a map. A missing term is looked for first, since what it does to a map would otherwise be blamed
// on a shift or a scale.
import { type MapPoints, pickPoints, type SurfaceMap } from '../../model/surface-map.js';
import { wrapAngle } from '../../numerics/basics/angles.js';
import { dot, indicesWhere, pick } from '../../numerics/basics/arrays.js';
import type { ComplexArray } from '../../numerics/basics/complex.js';
import { planeRemover } from '../../numerics/linear-algebra/plane-fit.js';
import { weightedMoments } from '../../numerics/statistics/moments.js';
import { phasePerMetre } from '../../reconstruct/1-observation/nuisance.js';
import type { Observation } from '../../reconstruct/1-observation/observation.js';
import { shapeAt } from '../../simulator/relief.js';
import { type ConventionFit, fitConventions } from './convention-faults.js';
import { omissionsAt } from './omissions.js';
import type { Truth } from './truth.js';

/** The terms are tried on about this many of the map's points, which keeps the sums quick. */
const MOST_POINTS = 1200;
/** An omission is named if allowing for it leaves at most this part of the map's error. */
const EXPLAINED = 0.7;
/** A map whose error is under this part of the surface's RMS lacks nothing that matters. */
const HARMLESS = 0.1;

/** As a part of the diameter. So few points, less an imitated term, place the map only roughly. */
const LEAST_SHIFT = 1 / 100;

/** Evenly spread over the list, with a step that no regular grid's rows repeat. */
function someOf(map: SurfaceMap): SurfaceMap {
  const share = MOST_POINTS / map.dz.length;
  const kept = indicesWhere(map.dz.length, (i) => (i * Math.SQRT2) % 1 < share && map.area[i] > 0);
  return { ...pickPoints(map, kept), dz: pick(map.dz, kept) };
}

/** Angles less their mean direction, and then less their best plane. */
function levelled({ x, y, area }: MapPoints, angles: Float64Array): Float64Array {
  const centre = Math.atan2(dot(angles.map(Math.sin), area), dot(angles.map(Math.cos), area));
  const left = angles.map((angle) => wrapAngle(angle - centre));
  planeRemover(x, y, area)(left);
  return left;
}

/** The missing terms are those of a complex map, so without its `values` only mistakes of convention are looked for. */
export function diagnose(
  { dish }: Truth,
  whole: SurfaceMap,
  observation: Observation,
  values?: ComplexArray,
): string[] {
  const plain = fitConventions(dish, whole);
  if (!values) return plain.faults;
  const map = someOf(whole);
  const perMetre = phasePerMetre(dish, map);
  const rmsOf = (angles: Float64Array): number => weightedMoments(levelled(map, angles), map.area).rms;
  /** The RMS phase, on the true surface's scale, that the mistakes of convention leave unexplained. */
  const misfitOf = (dz: Float64Array, fit: ConventionFit): number => {
    const expected = fit.expectedAt?.(map);
    return rmsOf(dz.map((value, i) => ((value - (expected?.[i] ?? 0)) * perMetre[i]) / fit.scale));
  };
  const surface = rmsOf(shapeAt(dish.reliefs, map).dz.map((dz, i) => dz * perMetre[i]));
  const misfit = misfitOf(map.dz, plain);
  if (!(misfit > HARMLESS * surface)) return plain.faults;
  const trials = omissionsAt(observation, values, map).flatMap(({ fault, phase }) =>
    [...new Set([1, -1, plain.scale])].map((scale) => {
      const left = levelled(
        map,
        map.dz.map((dz, i) => (dz * perMetre[i]) / scale - phase[i]),
      );
      const dz = left.map((angle, i) => (scale * angle) / perMetre[i]);
      return { fault, dz, size: Math.min(weightedMoments(left, map.area).rms, misfitOf(dz, plain)) };
    }),
  );
  const best = trials.reduce((least, trial) => (trial.size < least.size ? trial : least));
  const rest = fitConventions(dish, { ...map, dz: best.dz }, LEAST_SHIFT);
  const left = misfitOf(best.dz, rest);
  if (!(left < EXPLAINED * misfit)) return plain.faults;
  return [best.fault, ...(rest.expectedAt ? rest.faults : [])];
}
