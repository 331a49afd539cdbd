import { test } from 'vitest';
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
