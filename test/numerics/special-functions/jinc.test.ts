import { expect, test } from 'vitest';
import { jinc } from '../../../numerics/special-functions/jinc.js';
import { besselJ } from '../../support.js';

test('jinc is 2·J₁(x)/x', () => {
  expect(jinc(0)).toBeNear(1, 5e-13);
  for (const x of [0.01, 1, 3.8317, 17.77, 99.9, 100, 731]) expect(jinc(x)).toBeNear((2 * besselJ(1, x)) / x, 5e-10);
});
