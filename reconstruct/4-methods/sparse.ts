import type { SparseMethod } from '../../model/scenario.generated.js';
import { indicesWhere, tabulate } from '../../numerics/basics/arrays.js';
import { applyRows, factorCholesky } from '../../numerics/linear-algebra/cholesky.js';
import { submatrix } from '../../numerics/linear-algebra/gram.js';
import { detectionThreshold, minimumExtension } from '../../numerics/linear-algebra/minimum-extension.js';
import { median } from '../../numerics/statistics/moments.js';
import type { Method } from './method.js';
import { drawing } from './panel-fit/drawing.js';
import { estimator, PHASE_FLOOR } from './panel-fit/estimator.js';
import { DEFAULT_ILLUMINATION_ORDER, judgeFit } from './panel-fit/index.js';
import { problemOf } from './panel-fit/problem.js';

/** About the maximum-likelihood pistons the misfit is a quadratic, so the penalty is minimised there at any size of fault. */
export const prepareSparse: Method<SparseMethod> = (observation, { falseAlarm = 0.02 }, fit) => {
  const problem = problemOf(observation, 'pistons', fit, DEFAULT_ILLUMINATION_ORDER);
  const [estimate, draw] = [estimator(problem), drawing(problem)];
  const groups = problem.model.names.length;
  const threshold = detectionThreshold(falseAlarm, groups, 1);
  return {
    invert(measured) {
      const found = estimate(measured);
      const { state, equations, noise } = found;
      const { gram, undetermined } = equations;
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
      const free = indicesWhere(state.length, (i) => i >= groups || support.includes(i));
      const kept = submatrix(gram, state.length, free).map((value, at) =>
        at % (free.length + 1) ? value : value * (1 + 1e-10),
      );
      const { metrics, warnings } = judgeFit(found, problem.model.names);
      const named = support.filter((panel) => !undetermined.includes(panel));
      return {
        ...draw(
          values.map((value, i) => value + origin[i]),
          undetermined,
          { factor: factorCholesky(kept), free, noise },
        ),
        metrics: { ...metrics, namedPanels: named.length },
        warnings,
        drawnFrom: 'pistons',
        namedPanels: named,
      };
    },
  };
};
