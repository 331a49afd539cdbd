import type { ReflectorScenario } from '../../model/scenario.generated.js';
import type { Setup } from '../../model/setup.js';
import { GHZ, wavenumberAt } from '../../model/units.js';
import type { Dish } from '../relief.js';
import { deform } from './deformations/index.js';

/** The instrument as it really is in one draw, at the frequency that it really receives. */
export function trueDish(declared: Setup, { deformations = [], measurement }: ReflectorScenario, draw: number): Dish {
  const frequency = measurement?.actual?.frequencyGHz;
  const wavenumber = frequency ? wavenumberAt(frequency * GHZ) : declared.wavenumber;
  return deform({ ...declared, wavenumber }, deformations, draw);
}
