import { rimWidth } from '../../model/optics/subreflector.js';
import { antennaOf } from '../../model/presets.js';
import type { AntennaDescription } from '../../model/scenario.generated.js';
import { DEGREE } from '../../model/units.js';
import { tidy } from './any-grid.js';

export type OpticsKind = 'prime' | 'cassegrain' | 'gregorian' | 'offset' | 'offset gregorian';

/** Half are fed at the prime focus of a centred dish, which comes first since shrinking leads there. */
export const OPTICS_KINDS: OpticsKind[] = [
  'prime',
  'prime',
  'prime',
  'prime',
  'cassegrain',
  'gregorian',
  'offset',
  'offset gregorian',
];

/** A subreflector's work grows as the cube of its size, so its dish is at most this many wavelengths across. */
export const MOST_WAVELENGTHS_WITH_SUBREFLECTOR = 200;

/** As parts of the diameter. The subreflector of a centred dish is at least this wide, and otherwise fills the hole. */
const SIZES = { offset: 0.6, offsetFocus: 0.45, subreflector: 0.12 };
const AXIS_TILT_DEG = 6;

/** The antenna with other optics, of the given magnification. */
export function withOptics(antenna: AntennaDescription, kind: OpticsKind, magnification: number): AntennaDescription {
  if (kind === 'prime') return antenna;
  const diameter = antenna.diameterM!;
  const isOffset = kind.startsWith('offset');
  const main = isOffset
    ? {
        ...antenna,
        offsetM: tidy(SIZES.offset * diameter),
        focalLengthM: tidy(Math.max(antenna.focalLengthM!, SIZES.offsetFocus * diameter)),
      }
    : antenna;
  if (kind === 'offset') return main;
  const eccentricity = tidy(((magnification + 1) / (magnification - 1)) ** (kind === 'cassegrain' ? 1 : -1));
  const axisTiltDeg = isOffset ? AXIS_TILT_DEG : 0;
  const width = Math.max(SIZES.subreflector * diameter, isOffset ? 0 : 2 * antenna.rings![0].innerM);
  // A conic's size is in proportion to the distance between its foci.
  const perInterfocal = rimWidth(
    antennaOf(main),
    { eccentricity, interfocal: 1, axisTilt: axisTiltDeg * DEGREE },
    diameter / 2,
  );
  const subreflector = { eccentricity, interfocalM: tidy(width / perInterfocal), ...(isOffset && { axisTiltDeg }) };
  return { ...main, subreflector, ...(!isOffset && { blockageRadiusM: tidy(width / 2) }) };
}
