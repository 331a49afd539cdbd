import { solidDisc } from '../model/antenna.js';
import { rimAngle } from '../model/optics/feed-place.js';
import { surfacePoint, surfaceSlope } from '../model/optics/paraboloid.js';
import type { Setup } from '../model/setup.js';
import { inner } from '../numerics/basics/vectors.js';
import { fieldOfPattern, placedFeed, powerFlow } from './optics/placed-feed.js';
import { subreflectorFrames, type SurfaceFrame } from './optics/subreflector-currents.js';
import { nodesForDetail } from './quadrature.js';

/** The part of the feed's power that falls within the rim of the reflector that it faces, holes and shadows included. */
export function spillOverEfficiency(setup: Setup): number {
  const { antenna, wavenumber } = setup;
  const sub = antenna.subreflector;
  const { electric, magnetic, detail, origin } = placedFeed(setup);
  const radius = sub?.litRadius ?? antenna.diameter / 2;
  const perMetre = sub ? (2 * rimAngle(setup)) / radius : 1 / antenna.focalLength;
  const { x, y, area } = nodesForDetail(solidDisc(antenna, radius), 2 * detail * perMetre, 1e-8);
  const frameAt = sub
    ? subreflectorFrames(setup, sub)
    : (across: number, up: number): Pick<SurfaceFrame, 'point' | 'normal'> => {
        const [slopeX, slopeY] = surfaceSlope(antenna, across, up);
        return { point: surfacePoint(antenna, across, up), normal: [-slopeX, -slopeY, 1] };
      };
  const [e, h] = [new Float64Array(6), new Float64Array(6)];
  return area.reduce((power, cell, i) => {
    const { point, normal } = frameAt(x[i], y[i]);
    fieldOfPattern(electric, origin, wavenumber, point, e);
    fieldOfPattern(magnetic, origin, wavenumber, point, h);
    return power - (cell * wavenumber ** 2 * inner(powerFlow(e, h), normal)) / (4 * Math.PI);
  }, 0);
}
