// A subreflector's field by ray optics: the feed's field, mirrored at the one point that reflects toward each target.
import type { Subreflector } from '../../model/antenna.js';
import { InputError } from '../../model/input-error.js';
import { rayTo } from '../../model/optics/paraboloid.js';
import { invertsImage } from '../../model/optics/subreflector.js';
import type { Setup } from '../../model/setup.js';
import type { Vector } from '../../numerics/basics/arrays.js';
import { crossOf, inner, lengthOf, minus, plus, times, unit } from '../../numerics/basics/vectors.js';
import type { FieldKind, NearField } from './near-field.js';
import { fieldOfPattern, multiplyParts, placedFeed } from './placed-feed.js';
import { subreflectorFrames, type SurfaceFrame } from './subreflector-currents.js';

/** The step between neighbouring rays, and the miss at which a ray has arrived, as parts of the lit radius. */
const STEP = 1e-3;
const ARRIVED = 1e-9;
const MOST_STEPS = 20;

export function rayFieldOf(setup: Setup, sub: Subreflector): NearField {
  const { antenna, wavenumber } = setup;
  const [feed, frameAt, step] = [placedFeed(setup), subreflectorFrames(setup, sub), STEP * sub.litRadius];
  // Each of the two foci of a narrowing bundle turns the phase by a quarter.
  const sign = invertsImage(antenna, sub) ? -1 : 1;

  function reflected(x: number, y: number): SurfaceFrame & { ray: Vector } {
    const frame = frameAt(x, y);
    const [incident, normal] = [unit(minus(frame.point, feed.origin)), unit(frame.normal)];
    return { ...frame, ray: minus(incident, times(normal, 2 * inner(incident, normal))) };
  }

  function putField(kind: FieldKind, target: Vector, into: Float64Array): void {
    const facing = rayTo(antenna, target[0], target[1]);
    /** How far a ray passes from the target, in the plane across the rays there. */
    const missOf = (x: number, y: number): Vector => {
      const { point, ray } = reflected(x, y);
      return minus(plus(point, times(ray, inner(minus(target, point), facing) / inner(ray, facing))), target);
    };
    let [x, y] = target;
    let spread: Vector;
    for (let round = 0; ; round++) {
      const miss = missOf(x, y);
      const alongX = times(minus(missOf(x + step, y), missOf(x - step, y)), 0.5 / step);
      const alongY = times(minus(missOf(x, y + step), missOf(x, y - step)), 0.5 / step);
      spread = crossOf(alongX, alongY);
      if (lengthOf(miss) < ARRIVED * sub.litRadius) break;
      if (round === MOST_STEPS)
        throw new InputError('no ray of this subreflector reaches a part of the dish: give it optics: physical');
      x -= inner(crossOf(miss, alongY), spread) / inner(spread, spread);
      y -= inner(crossOf(alongX, miss), spread) / inner(spread, spread);
    }
    const { point, normal, ray } = reflected(x, y);
    fieldOfPattern(feed[kind], feed.origin, wavenumber, point, into);
    const across = unit(normal);
    for (let part = 0; part < 2; part++) {
      const along = inner(across, [into[part], into[2 + part], into[4 + part]]);
      for (let axis = 0; axis < 3; axis++) into[2 * axis + part] -= 2 * along * across[axis];
    }
    // The power in a tube of rays stays the same. On metal, H keeps its part along the surface and E its part across it.
    const size = (kind === 'magnetic' ? sign : -sign) * Math.sqrt(Math.abs(inner(normal, ray) / inner(spread, ray)));
    const phase = wavenumber * lengthOf(minus(target, point));
    multiplyParts(into, size * Math.cos(phase), -size * Math.sin(phase));
  }

  return (kind, points) => {
    const field = new Float64Array(6 * points.length);
    points.forEach((point, i) => putField(kind, point, field.subarray(6 * i, 6 * i + 6)));
    return field;
  };
}
