import { InputError } from '../../model/input-error.js';
import { findColumn, type Column } from '../text/headings.js';
import { quoted } from '../text/lines.js';
import type { ReadOptions } from './format.js';
import { type Channel, type Part, QUANTITIES, type Role } from './quantities.js';

/** The columns that make up a field, each with its unit settled. The two directions come first, and then the values. */
export type FieldColumns = Partial<Record<Role, Column>>;

export interface FilledColumn extends Column {
  values: Float64Array;
}

export type Filled = Partial<Record<Role, FilledColumn>>;

type Find = (role: Role) => Column | undefined;

/** Of several ways to give a complex value, or the two polarisations, the first in these lists is taken. */
const FORMS: Part[][] = [
  ['re', 'im'],
  ['amplitude', 'phase'],
  ['level', 'phase'],
];
export const BASIS_PAIRS: Channel[][] = [
  ['theta', 'phi'],
  ['right', 'left'],
  ['x', 'y'],
];

function directionRoles(find: Find, { source }: ReadOptions, present: string): Role[] {
  const has = (...roles: Role[]): boolean => roles.every(find);
  if (has('u', 'v')) return ['u', 'v'];
  const isSourceKnown = source !== undefined || has('sourceAz', 'sourceEl');
  // Plain az and el are the mount's own only where the source's place is given.
  const areOffsets = has('az', 'el') && !(isSourceKnown && find('az')!.index === find('mountAz')?.index);
  if (areOffsets && !source) return ['az', 'el'];
  if (has('mountAz', 'mountEl')) {
    if (isSourceKnown) return source ? ['mountAz', 'mountEl'] : ['mountAz', 'mountEl', 'sourceAz', 'sourceEl'];
    if (!has('theta', 'phi'))
      throw new InputError(
        "found a mount's angles, but not the source's: give --source-deg=AZ,EL, or add the columns source_az_deg and source_el_deg",
      );
  }
  if (areOffsets) return ['az', 'el'];
  if (has('theta', 'phi')) return ['theta', 'phi'];
  throw new InputError(
    `found no directions ${present}: expected u and v, az and el, theta and phi, or mount_az and mount_el, or other names through --columns`,
  );
}

function valueRoles(find: Find, { allowsPower }: ReadOptions, present: string): Role[] {
  const rolesOf = (channel: Channel): Role[] =>
    FORMS.map((form) => form.map((part): Role => `${channel}.${part}`)).find((roles) => roles.every(find)) ?? [];
  const pair = BASIS_PAIRS.find((channels) => channels.every((channel) => rolesOf(channel).length > 0))?.flatMap(
    rolesOf,
  );
  // In CST's export Abs(E) is the total, and has no phase of its own, so the pair is found first.
  if (pair) return [...pair, ...rolesOf('reference')];
  if (rolesOf('co').length > 0) return [...rolesOf('co'), ...rolesOf('cross'), ...rolesOf('reference')];
  const lone = (['theta', 'phi'] as const).find((channel) => rolesOf(channel).length > 0);
  if (lone) {
    throw new InputError(
      `found the ${lone === 'theta' ? 'θ' : 'φ'} component alone ${present}. It turns with φ, so it is not the co-polar field: export both the θ and the φ component`,
    );
  }
  if (rolesOf('cross').length > 0)
    throw new InputError(`found the cross-polar field alone ${present}: holography needs the co-polar one`);
  const size = (['co.level', 'co.amplitude'] as const).find(find);
  if (size && allowsPower) return [size];
  if (size)
    throw new InputError(
      `found an amplitude or a power but no phase ${present}: give the phase, as a column or through --phase-file. For maps of power at several foci, use reconstruct with --method oof`,
    );
  throw new InputError(
    `found no field ${present}: expected re and im, or amplitude and phase, or other names through --columns`,
  );
}

export function chooseColumns(headings: string[], options: ReadOptions): FieldColumns {
  const find: Find = (role) => {
    const { ranks, units } = QUANTITIES[role];
    return ranks.reduce<Column | undefined>(
      (found, names) => found ?? findColumn(headings, { names, units }),
      undefined,
    );
  };
  const present = `among ${quoted(headings.join(', '))}`;
  const [first, second, ...source] = directionRoles(find, options, present);
  const roles = [
    first,
    second,
    ...valueRoles(find, options, present),
    ...source,
    ...(['range', 'frequency'] as const).filter(find),
    ...(options.allowsPower ? (['defocus'] as const).filter(find) : []),
  ];
  const stray = Object.keys(options.scales ?? {}).find(
    (heading) => !roles.some((role) => find(role)!.heading === heading),
  );
  if (stray)
    throw new InputError(
      `--scale names ${quoted(stray)}, but the columns in use are ${roles.map((role) => quoted(find(role)!.heading)).join(', ')}`,
    );
  const isPower = roles.includes('co.level') && !roles.includes('co.phase');
  const unitFor = (role: Role): string =>
    isPower && role === 'co.level' ? powerUnit(find(role)!, options) : unitOf(role, find(role)!, options);
  return Object.fromEntries(roles.map((role) => [role, { ...find(role)!, unit: unitFor(role) }]));
}

function powerUnit({ heading, unit }: Column, { amplitudeUnit }: ReadOptions): string {
  return unit === 'db' || (!unit && (amplitudeUnit === 'db' || /^db/i.test(heading))) ? 'db' : 'linear';
}

function unitOf(role: Role, column: Column, options: ReadOptions): string {
  const heading = quoted(column.heading);
  const isCounted = column.unit === 'counts';
  const settle = (flag: string, given: string | undefined, choices: string, byName?: string): string => {
    if (isCounted && !byName && !(given && options.scales?.[column.heading]))
      throw new InputError(
        `column ${heading} is in counts: give --scale ${column.heading}=FACTOR, with ${flag} for the unit that this leads to`,
      );
    if (column.unit && given && given !== column.unit && !isCounted) {
      throw new InputError(`column ${heading} is in ${column.unit}, but ${flag} says ${given}`);
    }
    const unit = (!isCounted && column.unit) || given || byName;
    if (!unit) throw new InputError(`column ${heading} states no unit: give ${flag} ${choices}, or add it to the name`);
    return unit;
  };
  if (role.endsWith('.phase'))
    return settle(
      '--phase-unit',
      options.phaseUnit,
      'deg or rad',
      /^ang_?(deg|rad)/i.exec(column.heading)?.[1].toLowerCase(),
    );
  if (role.endsWith('.amplitude')) return settle('--amplitude-unit', options.amplitudeUnit, 'linear or db', 'linear');
  if (role.endsWith('.level')) {
    if (/^db/i.test(column.heading) || settle('--amplitude-unit', options.amplitudeUnit, 'db') === 'db') return 'db';
    throw new InputError(`column ${heading} could be an amplitude or its square: give it in dB, or as "amplitude"`);
  }
  if (QUANTITIES[role].units?.includes('arcsec'))
    return settle('--angle-unit', options.angleUnit, 'deg, arcmin, arcsec or rad');
  if ((role === 'range' || role === 'defocus') && !column.unit)
    throw new InputError(
      `column ${heading} states no unit: name it, say, ${role === 'range' ? 'range_m' : 'defocus_mm'}`,
    );
  return column.unit;
}

export function described(...columns: Column[]): string {
  return columns
    .map(({ heading, unit }) => quoted(heading) + (unit ? ` (${unit.replace('db', 'dB')})` : ''))
    .join(' and ');
}
