// What is physically possible, and so no error, but is more often a slip, or gives numbers that mislead.
import { rimRadius } from '../../model/antenna.js';
import { rimAngle } from '../../model/optics/feed-place.js';
import { rimWidth } from '../../model/optics/subreflector.js';
import { listPanels } from '../../model/panels.js';
import { windowWidth } from '../../model/samples.js';
import { type Setup, wavelengthOf } from '../../model/setup.js';
import { DEGREE, toDb } from '../../model/units.js';
import { largestMagnitude, tabulate } from '../../numerics/basics/arrays.js';
import { oncePer } from '../../numerics/basics/memo.js';
import { median } from '../../numerics/statistics/moments.js';
import { illuminationAt } from '../../simulator/currents.js';
import type { Observation } from './observation.js';

/** Rings that end within this part of the radius were most likely left over from another dish. */
const LEAST_REACH = 0.9;
const DARKEST_RIM_DB = -35;
const STEPS = 16;

const brief = (value: number): number => Number(value.toPrecision(3));

/** The brightest of four points on the rim, against the brightest on the way out to them. */
function rimLevelDb(setup: Setup): number {
  const rim = rimRadius(setup.antenna);
  const along = (part: (phi: number) => number): Float64Array =>
    tabulate(4 * (STEPS + 1), (i) => rim * (1 - (i >> 2) / STEPS) * part((i * Math.PI) / 2));
  const [x, y] = [along(Math.cos), along(Math.sin)];
  const levels = illuminationAt({ ...setup, reliefs: [] }, { x, y, area: x, panel: new Int32Array(x.length) });
  return toDb(largestMagnitude(levels.subarray(0, 4)) / largestMagnitude(levels));
}

export function setupCautions(setup: Setup): string[] {
  const { diameter, focalLength, subreflector, apertureOffset, rings, blockageRadius } = setup.antenna;
  const rim = rimRadius(setup.antenna);
  const rimDeg = brief(rimAngle(setup) / DEGREE);
  const shadow =
    subreflector && !apertureOffset ? rimWidth(setup.antenna, subreflector, subreflector.litRadius) / 2 : 0;
  return [
    rim < (LEAST_REACH * diameter) / 2 &&
      `The rings end at a radius of ${rim} m and nothing reflects beyond them, so this is a ${2 * rim} m dish, though diameterM is ${diameter}. If that is not meant, extend the rings to the rim or correct diameterM.`,
    rimLevelDb(setup) < DARKEST_RIM_DB &&
      `The feed lights the rim over ${-DARKEST_RIM_DB} dB below the centre, so the outer dish is not measured. Check the feed's taper and focalLengthM: f/D is ${brief(focalLength / diameter)}, and the rim is ${rimDeg}° from the feed's axis.`,
    subreflector && setup.feed.type === 'dipole'
      ? `The feed is a dipole, which sends most of its power past the subreflector, so the gain and the illumination are not realistic. Give the feed a narrow beam, such as { type: gaussian, taperDb: -12, taperAngleDeg: ${rimDeg} }.`
      : false,
    Math.max(rings[0].inner, blockageRadius) < LEAST_REACH * shadow &&
      `The subreflector's shadow is left out, so the model lights a part of the dish that is really dark. To include the shadow, set blockageRadiusM to ${brief(shadow)}.`,
  ].filter((caution) => typeof caution === 'string');
}

/** A map returns some 85 % of a panel that is this many resolutions across. */
const RESOLUTIONS_TO_A_PANEL = 2.5;

export const windowCautions = oncePer(({ setup, samples }: Observation): string[] => {
  const panels = listPanels(setup.antenna);
  const side = median(panels.map((panel) => Math.min(...panel.sides)));
  const resolution = wavelengthOf(setup) / windowWidth(samples);
  if (panels.length === 1 || resolution <= side) return [];
  const wanted = Math.asin(Math.min(1, (RESOLUTIONS_TO_A_PANEL * wavelengthOf(setup)) / (2 * side))) / DEGREE;
  return [
    `The window resolves only ${brief(resolution)} m and a typical panel is ${brief(side)} m across, so neighbouring panels blur into each other. A half width of ${brief(wanted)}° would tell them apart.`,
  ];
});
