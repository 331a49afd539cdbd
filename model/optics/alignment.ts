// What misalignments do to the aperture, by ray optics and to first order. Each gives a shortening of the path.
import { crossOf, inner, lengthOf, minus, unit } from '../../numerics/basics/vectors.js';
import { type Setup, shiftFeed } from '../setup.js';
import { feedPosition, firstBounce, focusOfFeed } from './feed-place.js';
import { rayTo } from './paraboloid.js';
import { conicVertex, movedSubreflector, subreflectorSurface } from './subreflector.js';

/** The ways in which the part that focuses can move: the subreflector, or else the feed, which has no tilts. */
export type Motion = 'shiftX' | 'shiftY' | 'shiftZ' | 'tiltX' | 'tiltY';

export const MOTIONS: Motion[] = ['shiftX', 'shiftY', 'shiftZ', 'tiltX', 'tiltY'];

/** The shortening per unit of each of the `MOTIONS`, at one place of the aperture. */
export function motionGains(setup: Setup, x: number, y: number): number[] {
  const { antenna } = setup;
  const bounce = firstBounce(antenna, x, y);
  const incident = unit(minus(bounce, feedPosition(setup)));
  if (!antenna.subreflector) return [...incident, 0, 0];
  const turn = minus(rayTo(antenna, x, y), incident);
  const torque = crossOf(minus(bounce, conicVertex(antenna, antenna.subreflector)), turn);
  return [...turn, torque[0], torque[1]];
}

/** The setup once its focusing part has moved. */
export function withMotion<Whole extends Setup>(setup: Whole, shift: number[], tilt: number[]): Whole {
  const { antenna, feed } = setup;
  return antenna.subreflector
    ? { ...setup, antenna: { ...antenna, subreflector: movedSubreflector(antenna.subreflector, shift, tilt) } }
    : { ...setup, feed: shiftFeed(feed, shift) };
}

/** The shortening from all that stands away from its drawn place: the feed, and the subreflector with its bends. */
export function pathGain(setup: Setup): (x: number, y: number) => number {
  const { antenna } = setup;
  const [focus, feed] = [focusOfFeed(antenna), feedPosition(setup)];
  const surface = antenna.subreflector && subreflectorSurface(antenna, antenna.subreflector);
  return (x, y) => {
    const drawn = firstBounce(antenna, x, y);
    const real = surface?.(x, y) ?? drawn;
    return (
      lengthOf(minus(drawn, focus)) - lengthOf(minus(real, feed)) + inner(minus(real, drawn), rayTo(antenna, x, y))
    );
  };
}
