// The minimum-extension functional of Antropov, Borulko, Vovk and Drobakhin:
//   misfit + γ²·Σ[(|s|² + α²)^β − α^{2β}],  with β = 1/16.
// Each s is measured here in its own noise, so α and γ follow from the noise level alone.
import { dot, indicesWhere, pick, tabulate } from '../basics/arrays.js';
import { sum } from '../statistics/moments.js';
import { factorCholesky, solveCholesky, TINY_RIDGE } from './cholesky.js';
import { submatrix } from './gram.js';

export interface SparseProblem {
  /** The Fisher information: the misfit is ½·xᵀ·information·x − scoreᵀ·x, up to a constant. */
  information: Float64Array;
  score: Float64Array;
  /** The first `groups × groupSize` unknowns are penalised, in groups: 1 for real values, 2 for complex. */
  groups: number;
  groupSize: number;
  /** How many standard deviations a lone group must reach to be kept. */
  threshold: number;
}

export interface SparseSolution {
  /** The groups that are not zero. */
  support: number[];
  /** Least squares on the support, which removes the shrinkage of the penalty. */
  values: Float64Array;
}

/** β = 1/2 is convex. Each later stage starts from the converged one before it, or it would stall. */
const BETAS = [1 / 2, 3 / 8, 1 / 4, 1 / 8, 1 / 16];
/** α, in standard deviations. */
const SOFTNESS = 0.03;
/** A group that is below this and still falling is lost at every later stage, so it is dropped to save time. */
const FAINT = 0.3;
/** No group is dropped in the first steps, while the sizes still reflect the start. */
const GRACE_STEPS = 3;
/** A stage has converged when no group moves by more than this many standard deviations. */
const SETTLED = 0.01;
const MOST_STEPS = 300;

/**
 * The convex stage's strength, as parts of the threshold. At a half, every lone minimum is reached from its own side.
 * Between coherent columns its shrinkage can misplace a source, so weaker starts follow while something is unexplained.
 */
const STARTS = [1 / 2, 1 / 8, 1 / 32];

/** 2βγ², such that ½(s − y)² + γ²·|s|^{2β} has a minimum away from zero just when |y| exceeds the threshold. */
function strength(beta: number, threshold: number): number {
  const power = 2 * beta;
  return ((threshold * (1 - power)) / (2 - power)) ** (2 - power) / (1 - power);
}

/** Solves for the unknowns of the listed groups and the free ones, with `damping` on each listed group. */
export function solveOnSupport(
  problem: Omit<SparseProblem, 'threshold'>,
  support: number[],
  damping: number[] = [],
): Float64Array {
  const { information, score, groups, groupSize } = problem;
  const kept = support.flatMap((group) => Array.from({ length: groupSize }, (_, i) => group * groupSize + i));
  kept.push(...indicesWhere(score.length, (i) => i >= groups * groupSize));
  const matrix = submatrix(information, score.length, kept);
  kept.forEach((_, i) => {
    const diagonal = i * (kept.length + 1);
    matrix[diagonal] = matrix[diagonal] * (1 + TINY_RIDGE + (damping[Math.floor(i / groupSize)] ?? 0)) || 1;
  });
  const values = new Float64Array(score.length);
  solveCholesky(factorCholesky(matrix), pick(score, kept)).forEach((value, i) => (values[kept[i]] = value));
  return values;
}

/** Each group's size in its own standard deviations. */
function sizesOf({ information, score, groups, groupSize }: SparseProblem, values: Float64Array): Float64Array {
  return tabulate(groups, (group) => {
    let power = 0;
    for (let i = group * groupSize; i < (group + 1) * groupSize; i++)
      power += information[i * (score.length + 1)] * values[i] ** 2;
    return Math.sqrt(power);
  });
}

/** Descends from one start by reweighted least squares, and gives the support that it ends on. */
function descend(problem: SparseProblem, start: number): number[] {
  const { groups, threshold } = problem;
  const visible = sizesOf(
    problem,
    problem.score.map(() => 1),
  );
  let support = [...indicesWhere(groups, (group) => visible[group] > 0)];
  let sizes: Float64Array = visible.map(() => threshold);
  for (const [stage, beta] of BETAS.entries()) {
    const weight = beta < 1 / 2 ? strength(beta, threshold) : start * threshold;
    for (let step = 0, moved = true; moved && step < MOST_STEPS; step++) {
      const before = sizes;
      const damping = support.map((group) => weight * (before[group] ** 2 + SOFTNESS ** 2) ** (beta - 1));
      sizes = sizesOf(problem, solveOnSupport(problem, support, damping));
      moved = sizes.some((size, group) => Math.abs(size - before[group]) > SETTLED);
      support = support.filter(
        (group) => sizes[group] > FAINT || sizes[group] > before[group] || (stage === 0 && step < GRACE_STEPS),
      );
    }
  }
  return support.filter((group) => sizes[group] > FAINT);
}

/** Beyond this many groups a solution is not sparse, and no better one is searched for. */
const MOST_TO_IMPROVE = 40;

export function minimumExtension(problem: SparseProblem): SparseSolution {
  const { score, groups, threshold } = problem;
  const beta = BETAS[BETAS.length - 1];
  let best = { support: [] as number[], values: score, functional: Infinity };
  for (const start of STARTS) {
    const support = descend(problem, start);
    const values = solveOnSupport(problem, support);
    // At a least-squares solution the misfit is −½·scoreᵀ·values.
    const explained = dot(score, values);
    const extension = sum(sizesOf(problem, values).map((size) => size ** (2 * beta)));
    const functional = (strength(beta, threshold) / (2 * beta)) * extension - explained / 2;
    if (functional < best.functional) best = { support, values, functional };
    const wouldHelp = (group: number): boolean =>
      !support.includes(group) && dot(score, solveOnSupport(problem, [...support, group])) - explained > threshold ** 2;
    if (support.length > MOST_TO_IMPROVE || indicesWhere(groups, wouldHelp).length === 0) break;
  }
  return { support: best.support, values: best.values };
}

/** The threshold that noise alone passes, in any of `groups`, with the chance `falseAlarm`. */
export function detectionThreshold(falseAlarm: number, groups: number, groupSize: 1 | 2): number {
  const chance = falseAlarm / groups;
  let threshold = Math.sqrt(-2 * Math.log(chance));
  if (groupSize === 2) return threshold;
  // A Gaussian's two tails hold about √(2/π)·e^{−t²/2}·t/(t² + 1). Solving that for t in the exponent converges in a few steps.
  for (let step = 0; step < 8; step++) {
    threshold = Math.sqrt(Math.max(1, -2 * Math.log(chance * Math.sqrt(Math.PI / 2) * (threshold + 1 / threshold))));
  }
  return threshold;
}
