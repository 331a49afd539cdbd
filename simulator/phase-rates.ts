import { rimRadius, surfaceHeight } from '../model/antenna.js';
import { panelCount } from '../model/panels.js';
import { type Samples, widestSine } from '../model/samples.js';
import { extent } from '../numerics/basics/arrays.js';
import { feedOf } from './feeds/index.js';
import { nodesForDetail, type PhaseRates } from './quadrature.js';
import { type Dish, shapeAt } from './relief.js';

/** The nodes only sample the relief, to find its steepest slope, so they may be coarse. */
const SAMPLING_TOLERANCE = 0.1;
/** An axial shift δ adds the path δ·cos α, whose slope along ρ never exceeds 0.65·δ/f. */
const STEEPEST_DEFOCUS = 0.7;

export function reliefDetail({ reliefs }: Dish): number {
  return Math.max(0, ...reliefs.map((relief) => relief.detail));
}

/** For each panel, the most by which its relief turns a ray: through its slope, and by leaving the focal surface. */
function rayTurns(dish: Dish): Float64Array {
  const turns = new Float64Array(panelCount(dish.antenna));
  if (dish.reliefs.length === 0) return turns;
  const nodes = nodesForDetail(dish.antenna, reliefDetail(dish), SAMPLING_TOLERANCE);
  const { dz, slopeX, slopeY } = shapeAt(dish.reliefs, nodes);
  nodes.panel.forEach((panel, i) => {
    const turn = 2 * Math.sqrt(slopeX[i] ** 2 + slopeY[i] ** 2) + Math.abs(dz[i]) / dish.antenna.focalLength;
    turns[panel] = Math.max(turns[panel], turn);
  });
  return turns;
}

/** Bounds how fast the phase from the feed, by way of the surface, to any of the samples changes across the aperture. */
export function phaseRates(dish: Dish, samples: Samples): PhaseRates {
  const { antenna, wavenumber, pivotZ } = dish;
  const focus = antenna.focalLength;
  const sine = widestSine(samples);
  const rim = rimRadius(antenna);
  const nearest = samples.range ? extent(samples.range)[0] : Infinity;
  // How far in front of the rim the nearest sample can be, and the widest angle under which the surface then sees it.
  const clearance = Math.max(nearest * Math.sqrt(1 - sine * sine) + pivotZ - surfaceHeight(antenna, rim), 1e-9);
  const sideways = samples.range
    ? Math.min(1, sine * Math.max(1, (nearest * Math.sqrt(1 - sine * sine)) / clearance))
    : sine;
  const [offsetX, offsetY, offsetZ] = dish.feed.offsetM ?? [0, 0, 0];
  const lateral = Math.hypot(offsetX, offsetY) / focus;
  const turns = rayTurns(dish);
  const smooth = reliefDetail(dish) + feedOf(dish.feed).detail / focus;
  return {
    tangential: (panel) => wavenumber * (sideways + lateral + turns[panel]) + smooth,
    radial(panel, rho) {
      const outward = Math.min(1, sideways + rho / clearance);
      // The surface's slope, times the 1 − cos θ by which its height no longer cancels in the path.
      const climb = (rho / (2 * focus)) * (1 - Math.sqrt(1 - outward * outward));
      const defocus = (Math.abs(offsetZ) / focus) * Math.min(STEEPEST_DEFOCUS, rho / focus);
      return wavenumber * (outward + climb + lateral + defocus + turns[panel]) + smooth;
    },
  };
}
