import { InputError } from '../../model/input-error.js';
import type { TableFeed } from '../../model/scenario.generated.js';
import { DEGREE, fromDb } from '../../model/units.js';
import { wrapAngle } from '../../numerics/basics/angles.js';
import { polar } from '../../numerics/basics/complex.js';
import { levelStartSpline } from '../../numerics/interpolation/spline.js';
import { integrate } from '../../numerics/special-functions/gauss-legendre.js';
import { type Feed, LEAST_DETAIL } from './feed.js';
import { type PlanePattern, pointSource } from './point-source.js';

/** The Gauss rule between two rows, which is more than the square of a cubic needs. */
const POWER_ORDER = 8;
/** Rows can hold detail up to π over their spacing, but a densely tabulated pattern is seldom that rough. */
const MOST_DETAIL = 100;

interface PlaneSplines {
  amplitude(theta: number): number;
  phase(theta: number): number;
}

/** Splines through one plane's rows, relative to its value on the axis. */
function planeOf(thetas: number[], decibels: number[], degrees: number[]): PlaneSplines {
  const phases = [0];
  for (let i = 1; i < degrees.length; i++)
    phases.push(phases[i - 1] + wrapAngle((degrees[i] - degrees[i - 1]) * DEGREE));
  const amplitudes = decibels.map((level) => fromDb(level - decibels[0]));
  return { amplitude: levelStartSpline(thetas, amplitudes), phase: levelStartSpline(thetas, phases) };
}

export function tableFeed({ pattern = [], polarization }: TableFeed): Feed {
  const thetas = pattern.map((row) => row.thetaDeg * DEGREE);
  if (thetas[0] !== 0) throw new InputError('pattern: expected the first row at θ = 0');
  const fall = thetas.findIndex((theta, i) => i > 0 && theta <= thetas[i - 1]);
  if (fall > 0)
    throw new InputError(`pattern[${fall}]: expected θ above the ${pattern[fall - 1].thetaDeg}° of the row before`);
  const planes = [
    planeOf(
      thetas,
      pattern.map((row) => row.eDb),
      pattern.map((row) => row.ePhaseDeg ?? 0),
    ),
    planeOf(
      thetas,
      pattern.map((row) => row.hDb ?? row.eDb),
      pattern.map((row) => row.hPhaseDeg ?? row.ePhaseDeg ?? 0),
    ),
  ];
  const density = (theta: number): number =>
    (planes[0].amplitude(theta) ** 2 + planes[1].amplitude(theta) ** 2) * Math.sin(theta);
  const power = thetas
    .slice(1)
    .reduce((total, theta, i) => total + integrate(density, thetas[i], theta, POWER_ORDER), 0);
  // Round the axis each plane counts for π, and the feed radiates 4π W.
  const scale = 2 / Math.sqrt(power);
  const last = thetas[thetas.length - 1];
  const [ePlane, hPlane] = planes.map((plane): PlanePattern => (cos) => {
    const theta = Math.acos(Math.min(1, Math.max(-1, cos)));
    return theta > last ? { re: 0, im: 0 } : polar(scale * plane.amplitude(theta), plane.phase(theta));
  });
  return pointSource(
    ePlane,
    hPlane,
    LEAST_DETAIL + Math.min(MOST_DETAIL, (Math.PI * thetas.length) / last),
    polarization,
  );
}
