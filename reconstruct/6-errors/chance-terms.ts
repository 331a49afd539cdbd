import { dot, pick } from '../../numerics/basics/arrays.js';
import { orthonormalised } from '../../numerics/linear-algebra/orthonormal.js';
import { mean, weightedMoments } from '../../numerics/statistics/moments.js';
import type { Gauge, GaugeFit } from './gauge.js';

/** This many of the broadest shapes beyond the terms show how much a smooth surface has in shapes as broad as those. */
const BROAD = { shapes: 7, highestDegree: 4 };
/** Independent panels put this many times their variance into such shapes in about one surface of four. */
const SMOOTH = 1.3;

/** A shape that keeps less than this of its length beside the terms is one of them. */
const NEW_SHAPE = 0.2;
/** The mean of the six least of seven squared normal deviates. */
const TRIMMED_MEAN = 0.63;

/** The variance that independent panels would need to give the broad shapes their power. The strongest is passed over. */
function broadVariance({ weights, shapeMeans, centres }: Gauge, patches: number[], left: Float64Array): number {
  const own = pick(weights, patches);
  const termShapes = orthonormalised(
    Array.from(shapeMeans[0], (_, t) => Float64Array.from(patches, (p) => shapeMeans[p][t])),
    own,
  );
  const powers = Array.from({ length: BROAD.highestDegree + 1 }, (_, degree) =>
    Array.from({ length: degree + 1 }, (_, ofY) =>
      Float64Array.from(patches, (p) => centres[p][0] ** (degree - ofY) * centres[p][1] ** ofY),
    ),
  ).flat();
  const broad = orthonormalised([...termShapes, ...powers], own, NEW_SHAPE).slice(
    termShapes.length,
    termShapes.length + BROAD.shapes,
  );
  const means = pick(left, patches);
  const variances = Float64Array.from(broad, (shape) => {
    const weighted = shape.map((value, i) => value * own[i]);
    return dot(weighted, means) ** 2 / dot(weighted, weighted);
  });
  return mean(variances.sort().subarray(0, -1)) / TRIMMED_MEAN || 0;
}

/**
 * The sound panels' own displacements look a little like the terms by chance, and go with them. This gives that error of
 * the terms as independent modes.  `noise` is each panel's, in radians, and counted already.
 */
export function chanceTerms(
  gauge: Gauge,
  { patches, solve }: GaugeFit,
  left: Float64Array,
  noise: Float64Array,
): Float64Array[] {
  const { terms, weights, shapeMeans, isPaneled } = gauge;
  if (!isPaneled || terms.length === 0) return [];
  const kept = Math.max(1, patches.length - terms.length) / patches.length;
  const meanOf = (values: Float64Array): number =>
    weightedMoments(pick(values, patches), pick(weights, patches)).rms ** 2 || 0;
  const [power, ofNoise] = [meanOf(left), meanOf(noise)];
  if (!(power > ofNoise)) return [];
  // Neighbouring panels of a smooth surface move together, and so far more of it looks like the terms.
  const broad = broadVariance(gauge, patches, left);
  const excess = broad > (SMOOTH * power) / kept ? broad * (1 - ofNoise / power) : (power - ofNoise) / kept;
  const shifts = patches.map((p) => solve(shapeMeans[p].map((mean) => mean * weights[p] * Math.sqrt(excess))));
  // An orthonormal basis of the terms' dependence on the panels turns one mode for each panel into one for each term.
  const byTerm = terms.map((_, t) => Float64Array.from(shifts, (shift) => shift[t]));
  return orthonormalised(byTerm.map((row) => row.slice())).map((direction) =>
    Float64Array.from(byTerm, (row) => dot(row, direction)),
  );
}
