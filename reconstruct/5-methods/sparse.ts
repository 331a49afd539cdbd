import type { SparseMethod } from '../../model/scenario.generated.js';
import { indicesWhere, pick, tabulate } from '../../numerics/basics/arrays.js';
import { applyRows, factorCholesky, invertCholesky } from '../../numerics/linear-algebra/cholesky.js';
import { submatrix } from '../../numerics/linear-algebra/gram.js';
import {
  detectionThreshold,
  minimumExtension,
  type SparseSolution,
} from '../../numerics/linear-algebra/minimum-extension.js';
import { median } from '../../numerics/statistics/moments.js';
import { fitOver, type TermRule } from '../6-errors/gauge.js';
import type { ErrorMode, Method } from './method.js';
import { stateErrors } from './panel-fit/drawing.js';
import { PHASE_FLOOR } from './panel-fit/gauss-newton.js';
import { DEFAULT_ILLUMINATION_ORDER, panelFitter } from './panel-fit/index.js';
import { problemOf } from './panel-fit/problem.js';

/** With more than this part of the panels named, no majority at rest decides what belongs to the terms. */
const CROWDED = 0.25;
/** Keeps the equations on the named panels solvable where the terms can imitate them. */
const RIDGE = 1e-10;

/** About the maximum-likelihood pistons the misfit is a quadratic, so the penalty is minimised there at any size of fault. */
export const prepareSparse: Method<SparseMethod> = (observation, { falseAlarm = 0.02 }, fit) => {
  const problem = problemOf(observation, 'pistons', fit, DEFAULT_ILLUMINATION_ORDER);
  const fitted = panelFitter(problem);
  const groups = problem.model.names.length;
  const threshold = detectionThreshold(falseAlarm, groups, 1);

  function prune(gram: Float64Array, noise: number, state: Float64Array): SparseSolution {
    // Without noise, the model's own accuracy decides what counts as a displacement.
    const typical = Math.sqrt(2 * median(tabulate(groups, (i) => gram[i * (state.length + 1)])));
    const sigma = Math.max(noise, (PHASE_FLOOR / (2 * observation.setup.wavenumber)) * typical);
    const information = gram.map((value) => (2 * value) / (sigma * sigma));
    // The data were turned to the fitted phase, so the quadratic is centred on 0 there.
    const origin = state.map((value, i) => (fit[i - groups] === 'phase' ? value : 0));
    const score = applyRows(
      information,
      state.map((value, i) => value - origin[i]),
    );
    const { support, values } = minimumExtension({ information, score, groups, groupSize: 1, threshold });
    return { support, values: values.map((value, i) => value + origin[i]) };
  }

  return {
    invert(measured) {
      const { reconstruction: whole, estimate, canvas, state, noise } = fitted(measured);
      const { gram, undetermined } = estimate.equations;
      const first = prune(gram, noise, estimate.state);
      const isCrowded = first.support.length > CROWDED * groups;
      // Pruning many panels at once could move a term back into them, so then the whole fit's values stand.
      const { support, values } =
        isCrowded && fit.length > 0 ? keepingOnly(prune(gram, noise, state).support, state, groups) : first;
      const named = support.filter((panel) => !undetermined.includes(panel));
      const { dz, terms } = canvas.draw(values);
      const free = indicesWhere(state.length, (i) => i >= groups || support.includes(i));
      const factor = factorCholesky(
        submatrix(gram, state.length, free).map((value, at) => (at % (free.length + 1) ? value : value * (1 + RIDGE))),
      );
      // A panel that is not named may hide as much as the whole fit finds there, or cannot see.
      const hidden = (): ErrorMode => {
        const sigmas = whole.panelNoise!();
        const doubts = sigmas.map((sigma, p) => (support.includes(p) ? 0 : Math.max(sigma, Math.abs(state[p]))));
        return { dz: pick(doubts, canvas.points.panel), terms: {} };
      };
      function* errorModes(): Generator<ErrorMode> {
        if (isCrowded) yield* whole.errorModes();
        else for (const error of stateErrors(factor, free, state.length, noise)) yield canvas.draw(error);
      }
      const panelNoise = (): Float64Array => {
        if (isCrowded) return whole.panelNoise!();
        const [covariance, sigmas] = [invertCholesky(factor), new Float64Array(groups)];
        support.forEach((panel, i) => (sigmas[panel] = noise * Math.sqrt(covariance[i * (free.length + 1)] / 2)));
        return sigmas;
      };
      return {
        ...whole,
        map: { ...whole.map, dz },
        terms,
        termRule: isCrowded ? whole.termRule : overUnnamed(whole.termRule!, support),
        metrics: { ...whole.metrics, namedPanels: named.length },
        errorModes,
        panelNoise,
        surfaceErrors: () => ({ modes: [hidden(), ...whole.surfaceErrors!(whole.panelNoise!()).modes] }),
        wholeMap: whole.map,
        namedPanels: named,
      };
    },
  };
};

function keepingOnly(support: number[], state: Float64Array, groups: number): SparseSolution {
  return { support, values: state.map((value, i) => (i >= groups || support.includes(i) ? value : 0)) };
}

/** The panels that are not named are held at rest, so they alone decide the terms. */
function overUnnamed({ gauge }: TermRule, support: number[]): TermRule {
  const atRest = indicesWhere(gauge.weights.length, (p) => gauge.weights[p] > 0 && !support.includes(p));
  return { gauge, fit: fitOver(gauge, [...atRest], [...gauge.terms.keys()]) };
}
