import type { Vector } from '../../numerics/basics/arrays.js';
import { inner, minus, plus, unit } from '../../numerics/basics/vectors.js';
import { type Antenna, rimRadius } from '../antenna.js';
import type { Setup } from '../setup.js';
import { DEGREE } from '../units.js';
import { primeFocus, surfacePoint } from './paraboloid.js';
import { conicPoint, feedFocus } from './subreflector.js';

type Placed = Pick<Setup, 'antenna' | 'feed'>;

/** Where the feed belongs. */
export function focusOfFeed(antenna: Antenna): Vector {
  return antenna.subreflector ? feedFocus(antenna, antenna.subreflector) : primeFocus(antenna);
}

export function feedPosition({ antenna, feed }: Placed): Vector {
  return plus(focusOfFeed(antenna), feed.offsetM ?? [0, 0, 0]);
}

/** The point of the reflector that the feed faces, as drawn, which lights the place (x, y) of the aperture. */
export function firstBounce(antenna: Antenna, x: number, y: number): Vector {
  return antenna.subreflector ? conicPoint(antenna, antenna.subreflector, x, y) : surfacePoint(antenna, x, y);
}

/** The unit vector along which the feed looks. */
export function feedDirection({ antenna, feed: { tiltDeg } }: Placed): Vector {
  if (tiltDeg === undefined) return unit(minus(firstBounce(antenna, 0, 0), focusOfFeed(antenna)));
  return [Math.sin(tiltDeg * DEGREE), 0, (antenna.subreflector ? 1 : -1) * Math.cos(tiltDeg * DEGREE)];
}

/** The widest angle between that direction and the rim of the reflector that it faces. */
export function rimAngle(setup: Placed): number {
  const { antenna } = setup;
  const radius = antenna.subreflector?.litRadius ?? rimRadius(antenna);
  const cosines = [-radius, radius].map((x) =>
    inner(feedDirection(setup), unit(minus(firstBounce(antenna, x, 0), focusOfFeed(antenna)))),
  );
  return Math.acos(Math.min(...cosines));
}

/** The point that the wave on the main reflector seems to come from. */
export function apparentSource(setup: Placed): Vector {
  return setup.antenna.subreflector ? primeFocus(setup.antenna) : feedPosition(setup);
}
