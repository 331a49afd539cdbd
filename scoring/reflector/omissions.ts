// The terms that a textbook inversion may lack. Each is recognised by inverting the same field without it.
import { surfaceHeight } from '../../model/optics/paraboloid.js';
import type { MapPoints } from '../../model/surface-map.js';
import { wrapAngle } from '../../numerics/basics/angles.js';
import type { ComplexArray } from '../../numerics/basics/complex.js';
import type { Observation } from '../../reconstruct/1-observation/observation.js';

/** The path from a point of the surface to a sample, less that along the axis. z is measured from the pivot. */
type Path = (x: number, y: number, z: number, u: number, v: number, w: number, range: number) => number;

const flatPath: Path = (x, y, _z, u, v) => -(u * x + v * y);
const farPath: Path = (x, y, z, u, v, w) => -(u * x + v * y + (w - 1) * z);
const exactPath: Path = (x, y, z, u, v, w, range) =>
  range < Infinity
    ? Math.sqrt((range * u - x) ** 2 + (range * v - y) ** 2 + (range * w - z) ** 2) - range + z
    : farPath(x, y, z, u, v, w, range);
const bulge = (x: number, y: number, range: number): number => (x * x + y * y) / (2 * range);

const DEPTH =
  'Your solver lacks the depth term z·(cos θ − 1): it takes the dish for a flat aperture. The aperture is Σ F·e^{−jk(ux + vy + z·(cos θ − 1))}, with z = ρ²/4f − pivotZM.';
const PIVOT = 'Your depth term ignores the pivot: the phase refers to (0, 0, pivotZM), so z is ρ²/4f − pivotZM.';
const RANGE =
  'Your solver lacks the range correction: it takes a field at finite range R for a far field. Multiply the aperture by e^{+jk·ρ²/2R}, with R from range_m.';
const REVERSED_RANGE = 'Your range correction has the wrong sign: multiply the aperture by e^{+jk·ρ²/2R}.';

export interface Omission {
  fault: string;
  /** What it adds to the aperture's phase at each point, wrapped. */
  phase: Float64Array;
}

function apertureBy(
  path: Path,
  { setup, samples }: Observation,
  { re, im }: ComplexArray,
  { x, y }: MapPoints,
): Float64Array {
  const { u, v, range } = samples;
  const w = u.map((_, s) => Math.sqrt(1 - u[s] ** 2 - v[s] ** 2));
  return x.map((_, i) => {
    const z = surfaceHeight(setup.antenna, x[i], y[i]) - setup.pivotZ;
    let [sumRe, sumIm] = [0, 0];
    for (let s = 0; s < u.length; s++) {
      const phase = setup.wavenumber * path(x[i], y[i], z, u[s], v[s], w[s], range?.[s] ?? Infinity);
      const [cos, sin] = [Math.cos(phase), Math.sin(phase)];
      sumRe += re[s] * cos - im[s] * sin;
      sumIm += re[s] * sin + im[s] * cos;
    }
    return Math.atan2(sumIm, sumRe);
  });
}

/** The omissions that these samples can show. */
export function omissionsAt(observation: Observation, values: ComplexArray, points: MapPoints): Omission[] {
  const { setup, samples } = observation;
  const paths: [string, Path][] = [
    [DEPTH, (x, y, z, u, v, w, range) => flatPath(x, y, z, u, v, w, range) + bulge(x, y, range)],
  ];
  if (setup.pivotZ) paths.push([PIVOT, (x, y, z, ...sample) => exactPath(x, y, z + setup.pivotZ, ...sample)]);
  if (samples.range)
    paths.push(
      [RANGE, farPath],
      [REVERSED_RANGE, (x, y, z, u, v, w, range) => farPath(x, y, z, u, v, w, range) - bulge(x, y, range)],
    );
  const whole = apertureBy(exactPath, observation, values, points);
  return paths.map(([fault, path]) => ({
    fault,
    phase: apertureBy(path, observation, values, points).map((phase, i) => wrapAngle(phase - whole[i])),
  }));
}
