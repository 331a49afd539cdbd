// The columns that say how each sample was taken. A field can do without them, so what they hold seldom blocks a file.
import { unitStatedBy, type Column, type Quantity, type Units } from '../text/headings.js';
import { parseNumber } from '../text/number.js';

export type Mark = 'flag' | 'slew' | 'weight' | 'time' | 'boresight';

export interface MarkColumn extends Column {
  /** NaN for an empty cell, and for text that is not understood. */
  values: Float64Array;
  /** 1 where the cell holds such text. */
  isText?: Uint8Array;
}

export type Marks = Partial<Record<Mark, MarkColumn>>;

/** Each unit of time in seconds, under its usual spellings. */
export const DURATIONS: Units = Object.fromEntries(
  Object.entries({
    's sec secs second seconds': 1,
    'ms msec milliseconds': 1e-3,
    'us microseconds': 1e-6,
    'min mins minute minutes': 60,
    'h hr hrs hour hours': 3600,
    'd day days mjd jd': 86400,
  }).flatMap(([spellings, size]) => spellings.split(' ').map((spelling) => [spelling, size])),
);

const TIME_UNITS = Object.keys(DURATIONS);
const TIME_NAMES = ['time', 'timestamp', 'elapsed', 'elapsedtime', 'utc', 'mjd', 'datetime'];

const QUANTITIES: Record<Mark, Quantity> = {
  flag: { names: ['flag', 'flags', 'flagged', 'isflagged'] },
  slew: { names: ['slew', 'slewing', 'isslew', 'isslewing'] },
  weight: { names: ['weight', 'weights', 'wt', 'wgt'] },
  time: { names: TIME_NAMES, units: TIME_UNITS },
  boresight: { names: ['boresight', 'isboresight', 'boresightflag', 'boresightvisit'] },
};

export const MARK_QUANTITIES: Quantity[] = Object.values(QUANTITIES);

function columnsOf(headings: string[], quantity: Quantity): Column[] {
  return headings.flatMap((heading, index) => {
    const unit = unitStatedBy(heading, quantity);
    return unit === undefined ? [] : [{ index, heading, unit }];
  });
}

/** A time in a known unit wins over a bare one. A bare `t` could be a temperature, so it needs its unit. */
function timeColumn(headings: string[]): Column | undefined {
  const names = [...TIME_NAMES, 't'];
  const stated = columnsOf(headings, { names, units: TIME_UNITS }).find(({ unit }) => Object.hasOwn(DURATIONS, unit));
  const bare = columnsOf(headings, QUANTITIES.time).at(0);
  return stated ?? (bare && { ...bare, unit: '' });
}

/** The first column of each mark that the headings name. */
export function chooseMarks(headings: string[]): [Mark, Column][] {
  return (Object.keys(QUANTITIES) as Mark[]).flatMap((mark) => {
    const column = mark === 'time' ? timeColumn(headings) : columnsOf(headings, QUANTITIES[mark]).at(0);
    return column ? [[mark, column]] : [];
  });
}

const NO = /^(?:false|f|no|n|ok|good)$/i;
const YES = /^(?:true|t|yes|y|bad)$/i;
const ISO_TIME = /^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?)(Z|[+-]\d\d:\d\d)?$/;

/** The value of a mark's cell: NaN if it is empty, undefined if it is text that means nothing here. */
export function parseMark(mark: Mark, cell: string): number | undefined {
  const number = parseNumber(cell);
  if (number !== undefined || mark === 'weight') return number;
  if (mark !== 'time') return NO.test(cell) ? 0 : YES.test(cell) ? 1 : undefined;
  // Without a zone, the parser would take the machine's own, with its changes of the clock.
  const [, day, clock, zone = 'Z'] = ISO_TIME.exec(cell) ?? [];
  return day ? Date.parse(`${day}T${clock}${zone}`) / 1000 : undefined;
}

/** Whether a mark's value voids its sample. A word such as "RFI" is a flag, and an empty cell is none. */
export function voidsSample(mark: Mark, value: number | undefined): boolean {
  if (mark === 'flag' || mark === 'slew') return value !== 0 && !Number.isNaN(value);
  return mark === 'weight' && value === 0;
}
