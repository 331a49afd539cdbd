import { twoDigits } from '../../model/units.js';
import { CERTAIN, type Light } from './light.js';
import type { ApertureLook } from './look.js';

/** No shadow's ringing, and no error of the taper, makes the centre this many times as bright as the open dish. */
const TOO_BRIGHT = 2;

/** A constant in every sample is a point of light in the middle of the aperture. */
export function brightCentreWarnings(
  { measured, open, perNoise }: ApertureLook,
  { gain }: Light,
  noise: number,
): string[] {
  const expected = gain(0, 0) * open(0, 0);
  if (!(measured(0, 0) > TOO_BRIGHT * expected + CERTAIN * noise * perNoise)) return [];
  return [
    `The centre of the aperture is ${twoDigits(measured(0, 0) / expected)} times as bright as the dish, from an offset in the receiver or a signal that reaches the feed directly. ` +
      'In a map, this bright point leaks along the x and y axes and distorts the inner panels, and the error bars do not allow for it. Subtract the offset from every sample.',
  ];
}
