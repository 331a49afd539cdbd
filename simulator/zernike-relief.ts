import type { Antenna } from '../model/antenna.js';
import { zernike } from '../numerics/special-functions/zernike.js';
import { type Relief, smoothRelief } from './relief.js';

/** One Zernike term over the dish's diameter, of the given height at the rim. */
export function zernikeRelief({ diameter }: Antenna, n: number, m: number, height: number): Relief {
  const radius = diameter / 2;
  return smoothRelief((2 * n) / radius, (x, y) => {
    const [value, dx, dy] = zernike(n, m, x / radius, y / radius);
    return [height * value, (height * dx) / radius, (height * dy) / radius];
  });
}
