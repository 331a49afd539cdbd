import { InputError } from '../../model/input-error.js';
import { checkDefocus } from '../../model/power-maps.js';
import type { PowerMap } from '../../model/samples.js';
import { type Setup, wavelengthOf } from '../../model/setup.js';
import { twoDigits, MM } from '../../model/units.js';
import { extent } from '../../numerics/basics/arrays.js';

/** Standard deviations, as parts of the strongest sample of any map: of its field, and of its power. */
export interface StatedPowerNoise {
  onField: number;
  onPower: number;
}

/** Maps of power as they were measured. */
export interface GivenPowers {
  maps: PowerMap[];
  /** The diameter of the source, in radians. */
  source: number;
  /** Absent, nothing is known of the noise. */
  noise?: StatedPowerNoise;
}

/** Foci nearer together than this part of a wavelength are one. */
const SAME_FOCUS = 0.02;

/** Refuses maps that cannot tell a surface from its twin. */
export function requireTwoFoci(setup: Setup, defocus: number[]): void {
  checkDefocus(setup, defocus);
  const [least, greatest] = extent(defocus);
  const wavelength = wavelengthOf(setup);
  if (greatest - least > SAME_FOCUS * wavelength) return;
  const found =
    defocus.length === 1
      ? 'there is only one map'
      : `the ${defocus.length} maps are at one focus${greatest > least ? `, to within ${twoDigits((greatest - least) / MM)} mm` : ''}`;
  throw new InputError(
    `${found}. Power at one focus cannot tell a surface from its twin, which is the same surface turned by 180° with every height reversed. ` +
      `Take maps at two or more foci, such as 0 and ±${twoDigits(wavelength / MM)} mm`,
  );
}
