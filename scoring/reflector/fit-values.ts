import type { Antenna } from '../../model/antenna.js';
import { ARCSECOND, DEGREE, MM } from '../../model/units.js';
import { wrapAngle } from '../../numerics/basics/angles.js';
import type { Term, TermValues } from '../../reconstruct/1-observation/nuisance.js';
import type { FitValues } from '../result.js';

const GROUPS: { name: string; unitName: string; unit: number; terms: Term[] }[] = [
  { name: 'phase', unitName: 'Deg', unit: DEGREE, terms: ['phase'] },
  { name: 'pointing', unitName: 'Arcsec', unit: ARCSECOND, terms: ['pointingU', 'pointingV'] },
  { name: 'feedShift', unitName: 'Mm', unit: MM, terms: ['shiftX', 'shiftY', 'shiftZ'] },
  { name: 'subreflectorTilt', unitName: 'Deg', unit: DEGREE, terms: ['tiltX', 'tiltY'] },
  { name: 'astigmatism', unitName: 'Mm', unit: MM, terms: ['astigmatism0', 'astigmatism45'] },
];

/** Fitted terms, each followed by its standard deviation, in the units of their names. A part not fitted is 0. */
export function fitValues({ subreflector }: Antenna, values: TermValues | undefined, sigmas?: TermValues): FitValues {
  const wrapped = values?.phase ? { ...values, phase: wrapAngle(values.phase) } : values;
  const fit: FitValues = {};
  for (const { name: usual, unitName, unit, terms } of GROUPS) {
    const name = subreflector && usual === 'feedShift' ? 'subreflectorShift' : usual;
    for (const [key, source] of [
      [name + unitName, wrapped],
      [`${name}Sigma${unitName}`, sigmas],
    ] as const) {
      if (!source || !terms.some((term) => term in source)) continue;
      const parts = terms.map((term) => (source[term] ?? 0) / unit);
      fit[key] = parts.length === 1 ? parts[0] : parts;
    }
  }
  return fit;
}
