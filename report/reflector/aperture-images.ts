import type { MethodDetail } from '../../harness/reflector/analyse.js';
import type { Antenna } from '../../model/antenna.js';
import type { DishPixels } from '../../model/map-image.js';
import { panelAt } from '../../model/panels.js';
import { isShadowed } from '../../model/shadows.js';
import { DEGREE } from '../../model/units.js';
import { wrapAngle } from '../../numerics/basics/angles.js';
import { indicesWhere, largestMagnitude, pick } from '../../numerics/basics/arrays.js';
import { latticeNodes } from '../../numerics/interpolation/lattice.js';
import { sum } from '../../numerics/statistics/moments.js';
import { type Aperture, valuesOn } from '../../reconstruct/4-aperture/picture.js';
import type { HeatMap, Marks } from '../heat-map.js';
import { formatExact } from '../number-format.js';
import { regionEdge } from '../region-edge.js';
import { roundedUp, usualLimit } from './colour-scale.js';

export interface ApertureImage {
  values: Float64Array;
  colour: HeatMap['colour'];
}

const PHASE_LABEL = 'Phase (°)';
/** The phase's scale takes in this part of the used area, which leaves out less than one panel of a few hundred. */
const SHOWN_PART = 0.998;
/** In degrees: the least reach of that scale from its middle, and the most before it becomes the whole turn. */
const REACH = { least: 1, most: 120 };

/** The antenna as it was found, in a frame as wide as the aperture's pixels, which reach beyond the rim. */
export function framedAntenna({ observation }: MethodDetail, { pixels }: Aperture): Antenna {
  return { ...observation.setup.antenna, diameter: pixels.x.count * pixels.x.step };
}

/** Whether a point reflects, and is hidden by no shadow and no mask. */
function usedPart({ observation, measured: { mask } }: MethodDetail): (x: number, y: number) => boolean {
  const { antenna } = observation.setup;
  return (x, y) => panelAt(antenna, x, y) >= 0 && !isShadowed(antenna, x, y) && !mask?.hides(x, y);
}

/** Shadows and masks are drawn by their edge alone, so that the amplitude under them can be judged. */
export function usedEdge(method: MethodDetail, pixels: DishPixels): Marks {
  return { look: 'edge', label: 'area used', outlines: regionEdge(usedPart(method), pixels) };
}

/** A good dish spans a few degrees, which a scale of a whole turn would not show. `used` holds the phases that set it. */
function phaseImage(phases: Float64Array, used: Float64Array): ApertureImage {
  const middle = Math.round(Math.atan2(sum(used.map(Math.sin)), sum(used.map(Math.cos))) / DEGREE);
  const departure = (phase: number): number => wrapAngle(phase - middle * DEGREE) / DEGREE;
  const reach = roundedUp(Math.max(REACH.least, usualLimit(used.map(departure), SHOWN_PART)));
  if (reach > REACH.most) {
    const ticks = [-180, -90, 0, 90, 180];
    return {
      values: phases.map((phase) => phase / DEGREE),
      colour: { label: PHASE_LABEL, domain: [-180, 180], ticks, scheme: 'cyclic' },
    };
  }
  return {
    values: phases.map((phase) => middle + departure(phase)),
    colour: { label: PHASE_LABEL, domain: [middle - reach, middle + reach], scheme: 'diverging' },
  };
}

/** The scale ends at the brightest of the area used. A receiver's offset puts a far brighter spot at the centre. */
function amplitudeImage(values: Float64Array, used: Float64Array): ApertureImage {
  const top = Math.min(1, roundedUp(largestMagnitude(used) || 1));
  const ticks = [0, 0.2, 0.4, 0.6, 0.8, 1].map((part) => part * top);
  const names = ticks.map((tick) => (tick === top && top < 1 ? '>' : '') + formatExact(tick));
  return { values, colour: { label: 'Amplitude', domain: [0, top], ticks, names, scheme: 'sequential' } };
}

/** The amplitude everywhere, and the phase where the dish is lit: elsewhere it is that of noise. */
export function apertureImages(
  method: MethodDetail,
  aperture: Aperture,
  pixels: DishPixels,
): Record<'amplitude' | 'phase', ApertureImage> {
  const { x, y } = latticeNodes(pixels);
  const { mask } = method.measured;
  const amplitudes = valuesOn(pixels, aperture.amplitude);
  const phases = x.map((_, i) => (pixels.panel[i] < 0 ? NaN : aperture.phase(x[i], y[i])));
  const used = indicesWhere(x.length, (i) => Number.isFinite(phases[i]) && !mask?.hides(x[i], y[i]));
  return {
    amplitude: amplitudeImage(amplitudes, pick(amplitudes, used)),
    phase: phaseImage(phases, pick(phases, used)),
  };
}
