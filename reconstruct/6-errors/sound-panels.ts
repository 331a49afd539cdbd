import { dot, indicesWhere, largestMagnitude, pick } from '../../numerics/basics/arrays.js';
import { applyRows } from '../../numerics/linear-algebra/cholesky.js';
import { median, PER_MEDIAN, sum } from '../../numerics/statistics/moments.js';
import { fitOver, type Gauge, type GaugeFit, meansLeft, type PatchSums, solverFor } from './gauge.js';

/** A panel is faulty beyond this many standard deviations of the sound ones. A Gaussian surface has none such. */
const FAULTY = 4.5;
/** Under this part of the largest departure no panel is faulty, which keeps rounding from deciding without noise. */
const NEGLIGIBLE = 2e-3;
const MEDIAN_ROUNDS = 20;
const REFITS = 2;

/** The terms that leave the least sum of absolute means, by reweighted least squares. Faults hardly move them. */
function medianTerms(gauge: Gauge, sums: PatchSums, patches: number[], active: number[]): Float64Array {
  const { shapeMeans, weights } = gauge;
  const size = gauge.terms.length;
  let terms: Float64Array = new Float64Array(size);
  for (let round = 0; round < MEDIAN_ROUNDS; round++) {
    const left = meansLeft(gauge, sums, terms);
    const least = NEGLIGIBLE * largestMagnitude(pick(left, patches)) || 1;
    const [normal, right] = [new Float64Array(size * size), new Float64Array(size)];
    for (const p of patches) {
      const weight = Math.sqrt(weights[p]) / (round ? Math.max(Math.abs(left[p]), least) : 1);
      for (const a of active) {
        right[a] += weight * shapeMeans[p][a] * sums.means[p];
        for (const b of active) normal[a * size + b] += weight * shapeMeans[p][a] * shapeMeans[p][b];
      }
    }
    terms = solverFor(normal, active)(right);
  }
  return terms;
}

/** Each patch's RMS once the terms are taken out, which shows a tilt that its mean does not. */
function rmsLeft(
  { normals, weights }: Gauge,
  { meanSquares, projections }: PatchSums,
  terms: Float64Array,
): Float64Array {
  return meanSquares.map((square, p) =>
    Math.sqrt(
      Math.max(0, square + (dot(terms, applyRows(normals[p], terms)) - 2 * dot(terms, projections[p])) / weights[p]),
    ),
  );
}

/** The fit over all the panels but those that stand far out. A solid dish has none. `absent` are never used. */
export function fitOverSound(
  gauge: Gauge,
  sums: PatchSums,
  active: number[] = [...gauge.terms.keys()],
  absent: ReadonlySet<number> = new Set(),
): GaugeFit {
  const all = [...indicesWhere(gauge.weights.length, (p) => gauge.weights[p] > 0 && !absent.has(p))];
  const spare = all.length - active.length;
  if (!gauge.isPaneled || active.length === 0 || spare < 3) return fitOver(gauge, all, active);
  // The fit passes through as many panels as it has terms, so the scale is read further up.
  const majority = (all.length + active.length + 1) >> 1;
  const start = meansLeft(gauge, sums, medianTerms(gauge, sums, all, active)).map(Math.abs);
  const sizes = pick(start, all).sort();
  const least = NEGLIGIBLE * sizes[all.length - 1];
  const firstLimit = Math.max(least, FAULTY * PER_MEDIAN * sizes[majority - 1]);
  let fit = fitOver(
    gauge,
    all.filter((p) => start[p] <= firstLimit),
    active,
  );
  for (let round = 0; round < REFITS; round++) {
    const terms = fit.termsOf(sums);
    const [left, rms] = [meansLeft(gauge, sums, terms), rmsLeft(gauge, sums, terms)];
    const freedom = fit.patches.length - active.length;
    const deviation = Math.sqrt(sum(fit.patches.map((p) => left[p] ** 2)) / freedom);
    // A deviation from few panels is itself uncertain, as in Student's t.
    const meanLimit = Math.max(least, FAULTY * deviation * (1 + FAULTY / freedom));
    const rmsLimit = Math.max(
      meanLimit,
      FAULTY * median(pick(rms, all)),
      NEGLIGIBLE * largestMagnitude(pick(rms, all)),
    );
    const sound = all.filter((p) => Math.abs(left[p]) <= meanLimit && rms[p] <= rmsLimit);
    if (sound.length < majority) break;
    fit = fitOver(gauge, sound, active);
  }
  return fit;
}
