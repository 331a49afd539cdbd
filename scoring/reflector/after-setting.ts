// The figure that decides a campaign: how good the true dish is once the crew has set every panel as the map says.
import type { Metrics } from '../../model/metrics.js';
import { pathGain } from '../../model/optics/alignment.js';
import { panelCount } from '../../model/panels.js';
import type { Setup } from '../../model/setup.js';
import type { MapPoints } from '../../model/surface-map.js';
import { MM, toDb } from '../../model/units.js';
import { wrapAngle } from '../../numerics/basics/angles.js';
import { dot, largestMagnitude } from '../../numerics/basics/arrays.js';
import { createMemo, type Memo, oncePer } from '../../numerics/basics/memo.js';
import { orthonormalised, subtractMultiple } from '../../numerics/linear-algebra/orthonormal.js';
import { weightedMoments } from '../../numerics/statistics/moments.js';
import { phasePerMetre, type Term, termShapes, termsOf } from '../../reconstruct/1-observation/nuisance.js';
import type { Reconstruction } from '../../reconstruct/5-methods/method.js';
import { setterFor } from '../../reconstruct/7-settings/screw-settings.js';
import { qualityMeter, type SurfaceQuality } from '../../reconstruct/7-settings/surface-quality.js';
import { panelRelief } from '../../simulator/panel-reliefs.js';
import { nodesForDetail } from '../../simulator/quadrature.js';
import { type Dish, type Relief, reliefDetail, shapeAt } from '../../simulator/relief.js';
import type { Truth } from './truth.js';

/** Added to twice the surface's own detail, in radians across the dish, for the square of the surface and its phasor. */
const MORE_DETAIL = 12;
const TOLERANCE = 1e-3;

const meters = createMemo(2);
const settersOn = oncePer<Float64Array, Memo>(() => createMemo(2));

function meterOf({ reliefs, ...setup }: Dish): { nodes: MapPoints; quality: (dz: Float64Array) => SurfaceQuality } {
  const detail = 2 * reliefDetail({ ...setup, reliefs }) + MORE_DETAIL / setup.antenna.diameter;
  return meters([setup, detail], () => {
    const nodes = nodesForDetail(setup.antenna, detail, TOLERANCE);
    return { nodes, quality: qualityMeter(setup, nodes) };
  });
}

/** The surface that would do to the beam what the hidden misalignments do, less what the `fitted` terms put right. */
function misalignmentAsSurface(declared: Setup, dish: Dish, fitted: Term[], nodes: MapPoints): Float64Array {
  const { x, y, area } = nodes;
  const stateOf = ({ feed, antenna }: Setup): string => JSON.stringify([feed.offsetM, antenna.subreflector]);
  if (stateOf(declared) === stateOf(dish)) return new Float64Array(x.length);
  const [real, assumed] = [dish, declared].map(pathGain);
  const phase = x.map((_, i) => declared.wavenumber * (real(x[i], y[i]) - assumed(x[i], y[i])));
  const weighted = phase.map((value, i) => value * area[i]);
  // A constant and a slope cost no gain, and without them the other terms would be fitted to those.
  const shapes = termShapes(declared, [...new Set([...termsOf(['phase', 'pointing']), ...fitted])], nodes);
  for (const shape of orthonormalised(shapes, area)) subtractMultiple(phase, shape, dot(weighted, shape));
  return phasePerMetre(declared, nodes).map((perMetre, i) => phase[i] / perMetre);
}

/**
 * Each panel is moved by the shape that screws.csv gives it, and one that is not measured stays. The fitted terms are
 * taken to be put right by other means, such as moving the feed. `dish` is the truth with those terms still in it.
 */
export function scoreSetting(dish: Dish, truth: Truth, declared: Setup, reconstruction: Reconstruction): Metrics {
  const { antenna } = declared;
  if (panelCount(antenna) === 1) return {};
  const { map, drawnFrom, solvedBends } = reconstruction;
  const { planes, bends } = settersOn(map.x)([drawnFrom, solvedBends], () => setterFor(antenna, reconstruction)).fit(
    map.dz,
  );
  const settings = panelRelief(
    antenna,
    planes.map((value) => -value || 0),
    bends.map((value) => -value || 0),
  );
  const { nodes, quality } = meterOf(dish);
  const figuresOf = (reliefs: Relief[], fitted: Term[]): { rms: number; gainDb: number } => {
    const { dz } = shapeAt(reliefs, nodes);
    const misaligned = misalignmentAsSurface(declared, dish, fitted, nodes);
    const whole = dz.map((value, i) => value + misaligned[i]);
    // The beam points along the plane through the phase. A panel that is a whole turn out must not tilt that plane.
    const wrapped =
      largestMagnitude(whole) * dish.wavenumber > Math.PI / 2 &&
      phasePerMetre(dish, nodes).map((perMetre, i) => wrapAngle(perMetre * whole[i]) / perMetre);
    const coherence = Math.max(quality(whole).coherence, wrapped ? quality(wrapped).coherence : 0);
    return { rms: weightedMoments(dz, nodes.area).deviation, gainDb: toDb(coherence) };
  };
  const [before, after] = [figuresOf(dish.reliefs, []), figuresOf([...truth.dish.reliefs, settings], truth.terms)];
  return {
    displacedPanels: truth.panels.displaced.filter(Boolean).length,
    trueRmsBeforeMm: before.rms / MM,
    trueRmsAfterMm: after.rms / MM,
    trueGainBeforeDb: before.gainDb,
    trueGainAfterDb: after.gainDb,
  };
}
