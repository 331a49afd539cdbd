import { test } from 'vitest';
import { assertScenario } from '../../../library/checks.js';
import { largestPistonMm } from '../../../studies/check/properties.js';
import { LONG } from '../../search.js';
import { MAP_METHODS } from '../support.js';
import { FITS, limitsFor, ourMethodsHold } from './support.js';

test(
  'every method finds several panels, large faults too, with their places, signs and sizes',
  () =>
    ourMethodsHold('panelMeans', (scenario) => [
      ...scenario.expect,
      ...limitsFor(MAP_METHODS, 'worstPanelErrorMm', { max: 0.2 * largestPistonMm(scenario) }),
      ...limitsFor(FITS, 'worstPanelErrorMm', { max: 0.005 * largestPistonMm(scenario) }),
    ]),
  LONG,
);

test(
  'every method tells one panel from its neighbours',
  () =>
    ourMethodsHold('resolution', (scenario) => [
      ...scenario.expect,
      ...limitsFor(MAP_METHODS, 'worstOtherPanelMm', { max: 0.06 * largestPistonMm(scenario) }),
      ...limitsFor(FITS, 'worstOtherPanelMm', { max: 0.003 * largestPistonMm(scenario) }),
    ]),
  LONG,
);

test(
  'every method gives small displacements in proportion',
  () => ourMethodsHold('linearity', () => [{ metric: 'linearityError', max: 0.01 }]),
  LONG,
);

test('a fitted phase gives a lone fault back whole on wide panels under a steep taper', () =>
  assertScenario({
    version: 1,
    antenna: {
      diameterM: 4,
      focalLengthM: 1.6,
      rings: [
        { innerM: 0.16, outerM: 1.08, panels: 4 },
        { innerM: 1.08, outerM: 2, panels: 5 },
      ],
    },
    frequencyGHz: 29.98,
    feed: { type: 'gaussian', taperDb: -11, taperAngleDeg: 64.01 },
    deformations: [{ type: 'panel', ring: 1, panel: 1, pistonMm: 0.4 }],
    measurement: { grid: { type: 'uv', points: 21, halfWidthDeg: 1.289 } },
    reconstruct: [{ method: 'panel-fit', fit: ['phase'] }],
    expect: [{ metric: 'worstPanelErrorMm', max: 0.003 * 0.4 }],
  }));
