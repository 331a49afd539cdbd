import { type Antenna, rimRadius } from '../../model/antenna.js';
import { namesOfPanels, panelAt, panelCount } from '../../model/panels.js';
import { axisValue, centredAxis } from '../../numerics/interpolation/lattice.js';
import { neighbourSearch } from '../../numerics/interpolation/neighbours.js';
import type { ApertureMask } from '../1-observation/aperture-mask.js';
import { type Light, phaseStep } from './light.js';
import type { ApertureLook } from './look.js';

/** Whatever else is dark, of any shape. */
export interface DarkPatches {
  mask: ApertureMask;
  panels: number[];
  warnings: string[];
}

/** A place is dark under this part of its amplitude, by this many standard deviations. */
const DARK = { transmission: 0.45, deviations: 5.5 };
/** Near a dark place, a point counts fully from this part of its amplitude. */
const BRIGHT = 0.8;
/** Across a greater step of phase, in radians, a dark line is taken to be that step. */
const LARGEST_STEP = 1.8;
/** The cells that are judged are this part of a resolution wide. Fewer dark ones than make one resolution are passed over. */
const CELL = 0.5;
/** The measured amplitude takes the place of the nominal one where their ratio varies by more than this factor. */
const UNEVEN = 1.15;

const DIRECTIONS = [0, 1, 2, 3].map((i) => [Math.cos((i * Math.PI) / 4), Math.sin((i * Math.PI) / 4)]);

function darkPlaces(
  antenna: Antenna,
  look: ApertureLook,
  { transmission, scatter }: Light,
): { x: number[]; y: number[] } {
  const { resolution } = look;
  const axis = centredAxis(CELL * resolution, Math.ceil(antenna.diameter / (CELL * resolution)));
  const places: { x: number[]; y: number[] } = { x: [], y: [] };
  const reach = rimRadius(antenna) ** 2;
  for (let cell = 0; cell < axis.count ** 2; cell++) {
    const [x, y] = [axisValue(axis, cell % axis.count), axisValue(axis, Math.floor(cell / axis.count))];
    const seen = x * x + y * y < reach ? transmission(x, y) : NaN;
    if (!(seen < DARK.transmission && 1 - seen > DARK.deviations * scatter(x, y)) || panelAt(antenna, x, y) < 0)
      continue;
    const isStep = DIRECTIONS.some(([cos, sin]) => {
      const [across, up] = [resolution * cos, resolution * sin];
      const sides = Math.min(transmission(x + across, y + up), transmission(x - across, y - up));
      return !(sides < DARK.transmission) && phaseStep(look, [x, y], [across, up]) > LARGEST_STEP;
    });
    if (isStep) continue;
    places.x.push(x);
    places.y.push(y);
  }
  return places;
}

/** The mask and the weights that the measured amplitude calls for. Nothing where it is as declared. */
export function findDarkPatches(antenna: Antenna, look: ApertureLook, light: Light): DarkPatches | undefined {
  const { resolution } = look;
  const { x, y } = darkPlaces(antenna, look, light);
  const lightAt = light.gain;
  if (x.length * CELL ** 2 < 1)
    return light.unevenness > UNEVEN
      ? { mask: { hides: () => false, shareAt: () => 1, lightAt }, panels: [], warnings: [] }
      : undefined;
  const search = neighbourSearch(Float64Array.from(x), Float64Array.from(y));
  const isWithin = (atX: number, atY: number, reach: number): boolean =>
    search(atX, atY, 1, reach * resolution).length > 0;
  const dimming = (atX: number, atY: number): number => Math.min(1, light.transmission(atX, atY) / BRIGHT) || 1;
  const panels = [...new Set(x.map((_, i) => panelAt(antenna, x[i], y[i])))].sort((a, b) => a - b);
  const area = Number((x.length * (CELL * resolution) ** 2).toPrecision(2));
  const where =
    panelCount(antenna) > 1
      ? `on ${namesOfPanels(antenna, panels)}`
      : `first at (${x[0].toFixed(2)}, ${y[0].toFixed(2)}) m`;
  return {
    // The noise of the phase goes as one over the amplitude, so a dim point counts by the square.
    mask: {
      hides: (atX, atY) => isWithin(atX, atY, CELL),
      shareAt: (atX, atY) => (isWithin(atX, atY, 1.5) ? dimming(atX, atY) ** 2 : 1),
      lightAt,
    },
    panels,
    warnings: [
      `About ${area} m² of the aperture is dark, ${where}. It is masked, so the surface there is not measured. Look at the picture of the aperture's amplitude for a shadow, a cover or a hole.`,
    ],
  };
}
