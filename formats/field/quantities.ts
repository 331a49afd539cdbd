// The names that the columns of a field may go by.
import { groupsOf } from '../../numerics/basics/groups.js';
import { ANGLES, FREQUENCIES, LENGTHS, type Quantity } from '../text/headings.js';

const joined = (first: string[], second: string[]): string[] =>
  first.flatMap((a) => second.flatMap((b) => [a + b, b + a]));
const offsets = (...names: string[]): string[] =>
  names.flatMap((name) => [`d${name}`, `delta${name}`, `${name}off`, `${name}offset`]);

const [AZIMUTH, ELEVATION] = [
  ['az', 'azimuth'],
  ['el', 'elev', 'elevation'],
];
const CROSS_ELEVATION = ['xel', 'crossel', 'crosselevation'];
const MOUNT = ['mount', 'antenna', 'ant', 'encoder', 'enc', 'telescope', 'tel', 'actual'];
const SOURCE = ['source', 'src', 'target'];

/** A quantity's names in ranks. Where a table has several, as a log has offsets beside angles, the first rank wins. */
export interface Ranked extends Omit<Quantity, 'names'> {
  ranks: string[][];
}

const angle = (...ranks: string[][]): Ranked => ({ ranks, units: [...Object.keys(ANGLES), 'counts'] });

export const PLACES = {
  u: { ranks: [['u']], units: [] },
  v: { ranks: [['v']], units: [] },
  az: angle([...CROSS_ELEVATION, ...offsets(...CROSS_ELEVATION)], offsets(...AZIMUTH), AZIMUTH),
  el: angle(offsets(...ELEVATION), ELEVATION),
  theta: angle(['theta']),
  phi: angle(['phi']),
  mountAz: angle(joined(MOUNT, AZIMUTH), AZIMUTH),
  mountEl: angle(joined(MOUNT, ELEVATION), ELEVATION),
  sourceAz: angle(joined(SOURCE, AZIMUTH)),
  sourceEl: angle(joined(SOURCE, ELEVATION)),
  range: { ranks: [['range']], units: Object.keys(LENGTHS) },
  defocus: { ranks: [['defocus']], units: Object.keys(LENGTHS) },
  frequency: { ranks: [['frequency', 'freq']], units: Object.keys(FREQUENCIES) },
} satisfies Record<string, Ranked>;

/** The complex values that a table may hold. HFSS writes rE for the field, and L3 for Ludwig's third basis. */
const CHANNELS = {
  co: [
    ['co', 'copol', 'eco', 'ecopol'],
    ['', 'part', 'e', 'f', 'field', 'signal', 'sig'],
  ],
  cross: [['cross', 'cx', 'xpol', 'crosspol', 'ecross', 'ecx']],
  theta: [['theta', 'etheta', 'retheta']],
  phi: [['phi', 'ephi', 'rephi']],
  x: [['x', 'ex', 'rex', 'l3x', 'rel3x', 'horiz', 'horizontal']],
  y: [['y', 'ey', 'rey', 'l3y', 'rel3y', 'verti', 'vertical']],
  right: [['rhcp', 'erhcp', 'rerhcp', 'right']],
  left: [['lhcp', 'elhcp', 'relhcp', 'left']],
  reference: [['ref', 'reference']],
};

const PARTS = {
  re: { names: ['re', 'real'] },
  im: { names: ['im', 'imag', 'imaginary'] },
  amplitude: { names: ['amplitude', 'amp', 'ampl', 'magnitude', 'mag', 'abs'], units: ['linear', 'db', 'counts'] },
  // In decibels these equal the amplitude. In linear units they might be its square.
  level: { names: ['power', 'gain', 'level', 'beam', 'intensity', 'db', 'db20'], units: ['db', 'linear', 'counts'] },
  phase: { names: ['phase', 'pha', 'phs', 'arg', 'ang', 'angdeg', 'angrad'], units: ['deg', 'rad', 'counts'] },
} satisfies Record<string, Quantity>;

export type Channel = keyof typeof CHANNELS;
export type Part = keyof typeof PARTS;
export type Role = keyof typeof PLACES | `${Channel}.${Part}`;

export const QUANTITIES = {
  ...PLACES,
  ...Object.fromEntries(
    Object.entries(CHANNELS).flatMap(([channel, ranks]) =>
      Object.entries<Quantity>(PARTS).map(([part, { names, units }]) => [
        `${channel}.${part}`,
        { ranks: ranks.map((of) => joined(names, of)), units },
      ]),
    ),
  ),
} as Record<string, Ranked>;

/** One quantity for each set of units, which is all that the search for a header needs. */
export const FIELD_QUANTITIES: Quantity[] = groupsOf(Object.values(QUANTITIES), ({ units }) =>
  String(units?.join()),
).map((group) => ({
  names: group.flatMap(({ ranks }) => ranks.flat()),
  units: group[0].units,
}));
