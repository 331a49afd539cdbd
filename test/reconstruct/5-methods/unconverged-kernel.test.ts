import { expect, test } from 'vitest';
import { plannedSamples, setupOf } from '../../../harness/reflector/setup.js';
import { kernelSolver } from '../../../reconstruct/5-methods/backus-gilbert/kernel.js';
import { targetsOf } from '../../../reconstruct/5-methods/backus-gilbert/targets.js';
import { warningsOf } from '../../../reconstruct/5-methods/backus-gilbert/warnings.js';
import { expansionOf } from '../../../reconstruct/5-methods/svd/expansion.js';
import { smallScenario, WAVELENGTH } from '../../dishes.js';

test('a Backus–Gilbert kernel that runs out of steps is reported, and one that converges is not', () => {
  const [setup, samples] = [setupOf(smallScenario()), plannedSamples(smallScenario())];
  const sine = Math.max(...samples.u);
  const resolution = WAVELENGTH / (2 * sine);
  const truncation = { bandwidthFactor: 1.203, knee: 0.5, fewestValues: 1 };
  const expansion = expansionOf({ setup, samples }, Math.asin(sine), truncation);
  const [target] = targetsOf(setup.antenna, { pointsM: [[1.1, 1.1]] }, expansion.grid.points, 1.22 * resolution);
  const warningsAfter = (mostSteps) => {
    const kernel = kernelSolver(setup, expansion, { resolution, tradeOff: 0, mostSteps })(target, target.region);
    return warningsOf([target], [{ target, kernel }], 0);
  };
  expect(warningsAfter(undefined)).toEqual([]);
  expect(warningsAfter(2)).toEqual([expect.stringContaining('The kernels of 1 of 1 targets had not converged')]);
});
