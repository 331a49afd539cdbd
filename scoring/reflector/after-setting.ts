// The figure that decides a campaign: how good the true dish is once the crew has set every panel as the map says.
import type { Metrics } from '../../model/metrics.js';
import { panelCount } from '../../model/panels.js';
import type { Setup } from '../../model/setup.js';
import type { MapPoints } from '../../model/surface-map.js';
import { MM, toDb } from '../../model/units.js';
import { wrapAngle } from '../../numerics/basics/angles.js';
import { largestMagnitude } from '../../numerics/basics/arrays.js';
import { createMemo, type Memo, oncePer } from '../../numerics/basics/memo.js';
import { subtractMultiple } from '../../numerics/linear-algebra/orthonormal.js';
import { weightedMoments } from '../../numerics/statistics/moments.js';
import { phasePerMetre, type Term, termShapes } from '../../reconstruct/1-observation/nuisance.js';
import type { Reconstruction } from '../../reconstruct/5-methods/method.js';
import { planeFit } from '../../reconstruct/7-settings/panel-settings.js';
import { qualityMeter, type SurfaceQuality } from '../../reconstruct/7-settings/surface-quality.js';
import { rigidRelief } from '../../simulator/panel-reliefs.js';
import { reliefDetail } from '../../simulator/phase-rates.js';
import { nodesForDetail } from '../../simulator/quadrature.js';
import { type Dish, type Relief, shapeAt } from '../../simulator/relief.js';
import type { Truth } from './truth.js';

/** Added to twice the surface's own detail, in radians across the dish, for the square of the surface and its phasor. */
const MORE_DETAIL = 12;
const TOLERANCE = 1e-3;
const FEED_TERMS: Term[] = ['feedX', 'feedY', 'feedZ'];

const meters = createMemo(2);
const planesOn = oncePer<Float64Array, Memo>(() => createMemo(2));

function meterOf({ reliefs, ...setup }: Dish): { nodes: MapPoints; quality: (dz: Float64Array) => SurfaceQuality } {
  const detail = 2 * reliefDetail({ ...setup, reliefs }) + MORE_DETAIL / setup.antenna.diameter;
  return meters([setup, detail], () => {
    const nodes = nodesForDetail(setup.antenna, detail, TOLERANCE);
    return { nodes, quality: qualityMeter(setup, nodes) };
  });
}

/** The surface that would do to the beam what the feed's hidden shift does, along the axes listed. */
function shiftAsSurface(declared: Setup, dish: Dish, axes: Term[], nodes: MapPoints): Float64Array {
  const shifts = axes.map((term) => {
    const axis = FEED_TERMS.indexOf(term);
    return (dish.feed.offsetM?.[axis] ?? 0) - (declared.feed.offsetM?.[axis] ?? 0);
  });
  const dz = new Float64Array(nodes.x.length);
  if (!shifts.some(Boolean)) return dz;
  termShapes(declared, axes, nodes).forEach((shape, t) => subtractMultiple(dz, shape, -shifts[t]));
  return phasePerMetre(declared, nodes).map((perMetre, i) => dz[i] / perMetre);
}

/**
 * Each panel is moved by the plane that screws.csv gives it, and one that is not measured stays. The fitted terms are
 * taken to be put right by other means, such as moving the feed. `dish` is the truth with those terms still in it.
 */
export function scoreSetting(dish: Dish, truth: Truth, declared: Setup, { map, drawnFrom }: Reconstruction): Metrics {
  const { antenna } = declared;
  if (panelCount(antenna) === 1) return {};
  const hasTilts = drawnFrom !== 'pistons';
  const planes = planesOn(map.x)(hasTilts, () => planeFit(antenna, map, hasTilts));
  const settings = rigidRelief(
    antenna,
    planes.fit(map.dz).map((value) => -value || 0),
  );
  const { nodes, quality } = meterOf(dish);
  const figuresOf = (reliefs: Relief[], fitted: Term[]): { rms: number; gainDb: number } => {
    const { dz } = shapeAt(reliefs, nodes);
    const fromFeed = shiftAsSurface(
      declared,
      dish,
      FEED_TERMS.filter((term) => !fitted.includes(term)),
      nodes,
    );
    const whole = dz.map((value, i) => value + fromFeed[i]);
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
