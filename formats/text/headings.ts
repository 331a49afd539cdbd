import { InputError } from '../../model/input-error.js';
import { ARCMINUTE, ARCSECOND, DEGREE, GHZ, MM } from '../../model/units.js';
import { quoted } from './lines.js';

/** Longer text is a title or a note. */
const LONGEST_HEADING = 80;

/** The size of each unit in SI and radians, by its plain spelling. */
export type Units = Record<string, number>;

export const ANGLES: Units = { deg: DEGREE, arcmin: ARCMINUTE, arcsec: ARCSECOND, rad: 1, mrad: 1e-3 };
export const LENGTHS: Units = { m: 1, km: 1e3, cm: 1e-2, mm: MM, um: 1e-6 };
export const FREQUENCIES: Units = { ghz: GHZ, mhz: 1e6, khz: 1e3, hz: 1, thz: 1e12 };

const SPELLINGS: [RegExp, string][] = [
  [/^(?:degrees?|degs)$/, 'deg'],
  [/^(?:radians?|rads)$/, 'rad'],
  [/^(?:arcminutes?|arcmins|amin)$/, 'arcmin'],
  [/^(?:arcseconds?|arcsecs|asec)$/, 'arcsec'],
  [/^met(?:er|re)s?$/, 'm'],
  [/^millimet(?:er|re)s?$/, 'mm'],
  [/^(?:microns?|micromet(?:er|re)s?)$/, 'um'],
  [/^db(?:[icmvw]|u?vm|lin)$/, 'db'],
  [/^(?:lin|[mu]?v|volts?|m?vm|au|arb|arbunits?)$/, 'linear'],
  [/^(?:count|cts|adu|adc)$/, 'counts'],
  [/^(?:1|none|unitless|dimensionless)$/, ''],
];

const SYMBOLS: [RegExp, string][] = [
  [/[°º˚]/g, 'deg'],
  [/″|′′|''|"/g, 'arcsec'],
  [/[′']/g, 'arcmin'],
  [/[θϑ]/g, 'theta'],
  [/[φϕ]/g, 'phi'],
  [/ρ/g, 'rho'],
  [/δ/g, 'd'],
  [/[µμ]/g, 'u'],
  [/²/g, '2'],
];

/** Something that a column may hold. Names are in lower case, with nothing between their words. */
export interface Quantity {
  names: string[];
  /** The units that a heading may state. Absent where the unit does not matter. */
  units?: string[];
}

export interface Column {
  index: number;
  heading: string;
  /** The plain spelling of the unit that the heading states, or ''. */
  unit: string;
}

function plain(text: string): string {
  const spelt = SYMBOLS.reduce((result, [symbol, word]) => result.replace(symbol, word), text.toLowerCase());
  return spelt.replace(/[^\p{L}\d]/gu, '');
}

function plainUnit(text: string): string {
  return SPELLINGS.find(([spelling]) => spelling.test(text))?.[1] ?? text;
}

/** A heading in plain spelling: all of it, and the parts before and within its last brackets. */
type HeadingParts = [whole: string, name: string, bracketed: string];

function partsOf(heading: string): HeadingParts | undefined {
  if (heading.length > LONGEST_HEADING || !/^\W*\p{L}/u.test(heading)) return undefined;
  const unquoted = heading.replace(/^'(.*)'$/, '$1');
  const [, name, bracketed] = /^(.+)\[(.*)\]$/.exec(unquoted) ??
    /^(.+)[([{](.*)[)\]}]$/.exec(unquoted) ?? ['', unquoted, ''];
  return [plain(unquoted), plain(name), plainUnit(plain(bracketed))];
}

/** Words that say which part of a field a column holds. In brackets they are no unit. */
const QUALIFIER = /^(?:(?:r?e)?(?:theta|phi|rho|r|z|total)|e?(?:cross|cx|xpol|crosspol)|ref|reference|dir|gain|grlz)$/;

/** The unit in `az_deg`, `Az (deg)`, `az [°]`, `Az/deg` or `az in degrees`; undefined if this is another quantity. */
function unitIn([whole, name, bracketed]: HeadingParts, { names, units = [] }: Quantity): string | undefined {
  if (names.includes(whole)) return '';
  if (QUALIFIER.test(bracketed)) return undefined;
  if (names.includes(name)) return bracketed;
  const suffix = names
    .filter((start) => name.startsWith(start))
    .map((start) => plainUnit(name.slice(start.length).replace(/^in(?=.)/, '')))
    .find((unit) => units.includes(unit));
  // Two units that disagree make one that nobody knows, so the column is refused.
  return suffix && suffix !== bracketed && units.includes(bracketed) ? suffix + bracketed : suffix;
}

/** The unit that a heading states for a quantity, known or not; '' for none; undefined if it names another quantity. */
export function unitStatedBy(heading: string, quantity: Quantity): string | undefined {
  const parts = partsOf(heading);
  return parts && unitIn(parts, quantity);
}

export function namesAny(heading: string, quantities: Quantity[]): boolean {
  const parts = partsOf(heading);
  return parts !== undefined && quantities.some((quantity) => unitIn(parts, quantity) !== undefined);
}

/** The one column that holds a quantity. If there are several, the one in `preferredUnit`. */
export function findColumn(headings: string[], quantity: Quantity, preferredUnit?: string): Column | undefined {
  const all = headings.flatMap((heading, index) => {
    const parts = partsOf(heading);
    const unit = parts && unitIn(parts, quantity);
    return unit === undefined ? [] : [{ index, heading, unit }];
  });
  // The same quantity in two stated units is no ambiguity.
  const stated = all.filter(({ unit }) => quantity.units?.includes(unit));
  if (all.length > 1 && new Set(stated.map(({ unit }) => unit)).size < all.length) {
    throw new InputError(
      `the columns ${quoted(all[0].heading)} and ${quoted(all[1].heading)} name the same quantity: rename or remove one`,
    );
  }
  const column = all.find(({ unit }) => unit === preferredUnit) ?? all.at(0);
  if (column?.unit && quantity.units && !quantity.units.includes(column.unit)) {
    const expected = quantity.units.join(', ') || 'none';
    throw new InputError(`the unit of column ${quoted(column.heading)} is not understood: expected ${expected}`);
  }
  return column;
}
