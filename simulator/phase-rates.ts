import { heightRange } from '../model/optics/paraboloid.js';
import { listPanels, panelCount } from '../model/panels.js';
import { type Samples, widestSine } from '../model/samples.js';
import { extent } from '../numerics/basics/arrays.js';
import { type Illumination, illuminationOf } from './optics/illumination.js';
import { nodesForDetail, type PhaseRates } from './quadrature.js';
import { type Dish, reliefDetail, shapeAt } from './relief.js';

/** The nodes only sample the relief, to find its steepest slope, so they may be coarse. */
const SAMPLING_TOLERANCE = 0.1;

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
export function phaseRates(dish: Dish, samples: Samples, light: Illumination = illuminationOf(dish)): PhaseRates {
  const { antenna, wavenumber, pivotZ } = dish;
  const focus = antenna.focalLength;
  const sine = widestSine(samples);
  const offset = Math.abs(antenna.apertureOffset ?? 0);
  const nearest = samples.range ? extent(samples.range)[0] : Infinity;
  // How far in front of the rim the nearest sample can be, and the widest angle under which the surface then sees it.
  const clearance = Math.max(nearest * Math.sqrt(1 - sine * sine) + pivotZ - heightRange(antenna)[1], 1e-9);
  const sideways = samples.range
    ? Math.min(1, sine * Math.max(1, (nearest * Math.sqrt(1 - sine * sine)) / clearance))
    : sine;
  const turns = rayTurns(dish);
  const detail = reliefDetail(dish);
  const inners = listPanels(antenna).map(({ inner }) => inner);
  const outwardAt = (rho: number): number => Math.min(1, sideways + rho / clearance);
  // The surface's slope, times the 1 − cos θ by which its height no longer cancels in the path.
  const climb = (rho: number, fromAxis: number): number =>
    (fromAxis / (2 * focus)) * (1 - Math.sqrt(1 - outwardAt(rho) ** 2));
  return {
    tangential: (panel, rho) =>
      wavenumber * (sideways + climb(rho, offset) + turns[panel]) +
      detail +
      light.ratesWithin(inners[panel], rho).tangential,
    radial: (panel, rho) =>
      wavenumber * (outwardAt(rho) + climb(rho, rho + offset) + turns[panel]) +
      detail +
      light.ratesWithin(inners[panel], rho).radial,
  };
}
