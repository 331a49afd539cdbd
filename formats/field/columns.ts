import { InputError } from '../../model/input-error.js';
import { ANGLES, findColumn, FREQUENCIES, LENGTHS, type Column, type Quantity } from '../text/headings.js';
import { quoted } from '../text/lines.js';
import type { ReadOptions } from './format.js';

const ANGLE = Object.keys(ANGLES);
const offsets = (...names: string[]): string[] =>
  names.flatMap((name) => [`d${name}`, `delta${name}`, `${name}off`, `${name}offset`]);
const parts = (names: string[], of: string[]): string[] =>
  names.flatMap((name) => of.flatMap((field) => [field + name, name + field]));
const [REAL, IMAGINARY] = [
  ['re', 'real'],
  ['im', 'imag', 'imaginary'],
];
const [CO, CROSS] = [
  ['', 'part', 'co', 'copol', 'e', 'f', 'field'],
  ['cross', 'cx', 'xpol'],
];

const [AZIMUTH, ELEVATION] = [
  ['az', 'azimuth'],
  ['el', 'elev', 'elevation'],
];
const CROSS_ELEVATION = ['xel', 'crossel', 'crosselevation'];

/** A log may give the mount's own angles beside the offsets, so the most specific name wins. */
const NAMES_BY_RANK: Partial<Record<string, string[][]>> = {
  az: [[...CROSS_ELEVATION, ...offsets(...CROSS_ELEVATION)], offsets(...AZIMUTH), AZIMUTH],
  el: [offsets(...ELEVATION), ELEVATION],
};

const QUANTITIES = {
  u: { names: ['u'], units: [] },
  v: { names: ['v'], units: [] },
  az: { names: NAMES_BY_RANK.az!.flat(), units: ANGLE },
  el: { names: NAMES_BY_RANK.el!.flat(), units: ANGLE },
  theta: { names: ['theta'], units: ANGLE },
  phi: { names: ['phi'], units: ANGLE },
  re: { names: parts(REAL, CO) },
  im: { names: parts(IMAGINARY, CO) },
  amplitude: { names: parts(['amplitude', 'amp', 'ampl', 'magnitude', 'mag', 'abs'], CO), units: ['linear', 'db'] },
  // In decibels these equal the amplitude. In linear units they might be its square.
  level: { names: ['power', 'gain', 'level'], units: ['db', 'linear'] },
  phase: { names: parts(['phase', 'pha', 'phs', 'arg'], CO), units: ['deg', 'rad'] },
  crossRe: { names: parts(REAL, CROSS) },
  crossIm: { names: parts(IMAGINARY, CROSS) },
  range: { names: ['range'], units: Object.keys(LENGTHS) },
  frequency: { names: ['frequency', 'freq'], units: Object.keys(FREQUENCIES) },
} satisfies Record<string, Quantity>;

export const FIELD_QUANTITIES: Quantity[] = Object.values(QUANTITIES);

export type Role = keyof typeof QUANTITIES;

/** The columns that make up a field, each with its unit settled. */
export type FieldColumns = Partial<Record<Role, Column>>;

export interface FilledColumn extends Column {
  values: Float64Array;
}

/** Of several ways to give the directions or the values, the first in these lists is taken. */
const DIRECTIONS: Role[][] = [
  ['u', 'v'],
  ['az', 'el'],
  ['theta', 'phi'],
];
const VALUES: Role[][] = [
  ['re', 'im'],
  ['amplitude', 'phase'],
  ['level', 'phase'],
];

export function chooseColumns(headings: string[], options: ReadOptions): FieldColumns {
  const find = (role: Role): Column | undefined =>
    (NAMES_BY_RANK[role] ?? [QUANTITIES[role].names]).reduce<Column | undefined>(
      (found, names) => found ?? findColumn(headings, { ...QUANTITIES[role], names }),
      undefined,
    );
  const present = `among ${quoted(headings.join(', '))}`;
  const directions = DIRECTIONS.find((pair) => pair.every(find));
  if (!directions) {
    throw new InputError(
      `found no directions ${present}: expected u and v, az and el, or theta and phi, or other names through --columns`,
    );
  }
  const values = VALUES.find((pair) => pair.every(find));
  if (!values && (find('amplitude') ?? find('level'))) {
    throw new InputError(`found an amplitude but no phase ${present}: holography needs the phase`);
  }
  if (!values) {
    throw new InputError(
      `found no field ${present}: expected re and im, or amplitude and phase, or other names through --columns`,
    );
  }
  const optional: Role[][] = [['crossRe', 'crossIm'], ['range'], ['frequency']];
  const roles = [directions, values, ...optional.filter((group) => group.every(find))].flat();
  return Object.fromEntries(
    roles.map((role) => {
      const column = find(role)!;
      return [role, { ...column, unit: unitOf(role, column, options) }];
    }),
  );
}

function unitOf(role: Role, column: Column, options: ReadOptions): string {
  const heading = quoted(column.heading);
  const settle = (flag: string, given: string | undefined, choices: string, byName?: string): string => {
    if (column.unit && given && given !== column.unit) {
      throw new InputError(`column ${heading} is in ${column.unit}, but ${flag} says ${given}`);
    }
    const unit = column.unit || given || byName;
    if (!unit) throw new InputError(`column ${heading} states no unit: give ${flag} ${choices}, or add it to the name`);
    return unit;
  };
  switch (role) {
    case 'az':
    case 'el':
    case 'theta':
    case 'phi':
      return settle('--angle-unit', options.angleUnit, 'deg, arcmin, arcsec or rad');
    case 'phase':
      return settle('--phase-unit', options.phaseUnit, 'deg or rad');
    case 'amplitude':
      return settle('--amplitude-unit', options.amplitudeUnit, 'linear or db', 'linear');
    case 'level':
      if (settle('--amplitude-unit', options.amplitudeUnit, 'db') === 'db') return 'db';
      throw new InputError(`column ${heading} could be an amplitude or its square: give it in dB, or as "amplitude"`);
    case 'range':
    case 'frequency':
      if (column.unit) return column.unit;
      throw new InputError(`column ${heading} states no unit: name it, say, ${role}_${QUANTITIES[role].units[0]}`);
    default:
      return '';
  }
}
