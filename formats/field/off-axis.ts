// A mount's own angles, taken for offsets, give a good beam in the wrong place, which no method can make sense of.
import { InputError } from '../../model/input-error.js';
import { DEGREE, fromDb } from '../../model/units.js';
import { wrapAngle } from '../../numerics/basics/angles.js';
import { extent, indicesWhere, pick } from '../../numerics/basics/arrays.js';
import type { ComplexArray } from '../../numerics/basics/complex.js';

/** The window's border is this part of its width, on every side. */
const BORDER = 0.1;
/** A main beam stands this far above the whole border. Among sidelobes, some that are about as bright reach it. */
const MAIN_BEAM_DB = 12;

/** The two coordinates of the main beam's peak, if the window holds that and not the axis. They are angles or sines. */
export function beamOffAxis(coordinates: Float64Array[], { re, im }: ComplexArray): number[] | undefined {
  const valid = indicesWhere(re.length, (i) => Number.isFinite(re[i] + im[i] + coordinates[0][i] + coordinates[1][i]));
  const levels = Float64Array.from(valid, (i) => Math.sqrt(re[i] ** 2 + im[i] ** 2));
  const peak = levels.indexOf(extent(levels)[1]);
  if (peak < 0) return undefined;
  // Counted from the peak, a window across 180° or 360° is in one piece.
  const axes = coordinates.map((values) => {
    const centre = values[valid[peak]];
    const offsets = pick(values, valid).map((value) => wrapAngle(value - centre));
    const [least, greatest] = extent(offsets);
    return { centre, offsets, least, greatest, margin: BORDER * (greatest - least) };
  });
  if (axes.every(({ centre, least, greatest }) => wrapAngle(-centre) >= least && wrapAngle(-centre) <= greatest))
    return undefined;
  const isOnBorder = (i: number): boolean =>
    axes.some(({ offsets, least, greatest, margin }) => offsets[i] < least + margin || offsets[i] > greatest - margin);
  const border = extent(levels.filter((_, i) => isOnBorder(i)))[1];
  // One bright sample may be interference, but a beam lights its neighbours too.
  const second = extent(levels.filter((_, i) => i !== peak))[1];
  return border >= 0 && second > border * fromDb(MAIN_BEAM_DB) ? axes.map(({ centre }) => centre) : undefined;
}

const inDegrees = (angles: number[], digits: number): number[] =>
  angles.map((angle) => Number((angle / DEGREE).toFixed(digits)));

export function refuseAbsoluteAngles(names: string, angles: number[], areMounts: boolean): never {
  const advice = areMounts
    ? `Give the source's place, which is near --source-deg=${inDegrees(angles, 4).join(',')}`
    : "Give the source's place less the mount's, the azimuth times cos(elevation), with --elevation-deg";
  throw new InputError(
    `the main beam is at (${inDegrees(angles, 2).join('°, ')}°) in ${names}, and the axis is outside the window, so these seem to be absolute angles ` +
      `and not offsets. ${advice}. If the beam really points there, state it in a scenario, as the feed's offsetM or the grid's centerDeg`,
  );
}

export function refuseWrongSource(offsets: number[]): never {
  throw new InputError(
    `the main beam lies ${inDegrees([Math.hypot(...offsets)], 2)[0]}° from the source, which is outside the window: check the source's azimuth and elevation`,
  );
}
