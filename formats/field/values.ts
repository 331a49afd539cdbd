import { InputError } from '../../model/input-error.js';
import type { FieldMap, Polarization, Samples } from '../../model/samples.js';
import { fromDb, toDb } from '../../model/units.js';
import { tabulate } from '../../numerics/basics/arrays.js';
import { type ComplexArray, copyOf, multiplyAt, peakOf } from '../../numerics/basics/complex.js';
import { BASES, ON_AXIS, toLudwig3 } from '../grasp/bases.js';
import { ANGLES } from '../text/headings.js';
import { quoted } from '../text/lines.js';
import { BASIS_PAIRS, described, type Filled, type FilledColumn } from './columns.js';
import { type FieldFile, idleFlags, type Notes, type ReadOptions } from './format.js';
import type { Channel } from './quantities.js';
import { amplitudeUnitDoubts, phaseUnitDoubts } from './unit-doubts.js';

type Values = Pick<FieldMap, 'co' | 'cross'> & Pick<FieldFile, 'axis' | 'power'>;

/** A co-polar peak this far below the cross-polar one suggests that the feed was described wrongly. */
const SUSPECT_DB = -10;

/** The co- and cross-polar fields among those along x and y. */
export function coPolarOf(
  [x, y]: ComplexArray[],
  { polarization }: ReadOptions,
  notes: Notes,
): Required<Omit<Values, 'power'>> {
  const axis = polarization ?? (peakOf(y) > peakOf(x) ? 'y' : 'x');
  const [co, cross] = axis === 'x' ? [x, y] : [y, x];
  const level = toDb(peakOf(co) / peakOf(cross));
  if (level < SUSPECT_DB) {
    const cause = `the field along ${axis}, the feed's polarization, is`;
    if (level === -Infinity)
      throw new InputError(`${cause} zero everywhere: set the feed's polarization to the other axis`);
    notes.warnings.push(
      `${cause} ${(-level).toFixed(0)} dB weaker than the other component: check the scenario's feed, whose polarization may be along the other axis`,
    );
  }
  return { co, cross, axis };
}

export const coPolarText = (axis: Polarization, { polarization }: ReadOptions): string =>
  `co-polar is Ludwig 3 along ${axis}, ${polarization ? 'as the feed' : 'the stronger'}`;

function columnsOf(filled: Filled, channel: Channel): FilledColumn[] {
  return Object.entries(filled).flatMap(([role, column]) => (role.startsWith(`${channel}.`) ? [column] : []));
}

function complexOf(filled: Filled, channel: Channel, arePowers?: boolean): ComplexArray | undefined {
  const [first, second] = columnsOf(filled, channel);
  if (!first) return undefined;
  if (filled[`${channel}.re`]) return { re: first.values, im: second.values };
  const size = first.unit === 'db' ? first.values.map(fromDb) : arePowers ? first.values.map(Math.sqrt) : first.values;
  const unit = ANGLES[second.unit];
  return {
    re: tabulate(size.length, (i) => size[i] * Math.cos(second.values[i] * unit)),
    im: tabulate(size.length, (i) => size[i] * Math.sin(second.values[i] * unit)),
  };
}

/** A sample without a reference is lost. */
function dividedBy(values: ComplexArray, { re, im }: ComplexArray): ComplexArray {
  const ratio = copyOf(values);
  for (let i = 0; i < re.length; i++) {
    const power = re[i] * re[i] + im[i] * im[i];
    multiplyAt(ratio, i, re[i] / power, -im[i] / power);
  }
  return ratio;
}

function coAndCross(filled: Filled, arePowers: boolean | undefined, options: ReadOptions, notes: Notes): Values {
  const [first, second] = columnsOf(filled, 'co');
  if (!second) {
    const isAmplitude = filled['co.amplitude'] !== undefined;
    const power = first.values.map((value) =>
      first.unit === 'db' ? fromDb(value) ** 2 : isAmplitude ? value * value : value,
    );
    notes.understood.push(`Values: ${described(first)}, as ${isAmplitude ? 'an amplitude' : 'a power'} without phase`);
    return {
      power,
      co: { re: power.map((value) => Math.sqrt(Math.max(0, value))), im: new Float64Array(power.length) },
    };
  }
  if (filled['co.re']) {
    const named = [first, second].find(({ unit }) => !['', 'linear', 'counts'].includes(unit));
    notes.understood.push(
      `Values: ${described({ ...first, unit: '' }, { ...second, unit: '' })}, as real and imaginary parts`,
    );
    notes.warnings.push(
      ...idleFlags(options, ['amplitudeUnit', 'phaseUnit'], 'the values are real and imaginary parts'),
    );
    if (named)
      notes.warnings.push(
        `${quoted(named.heading)} is taken for the co-polar field, though what its brackets say is not understood`,
      );
  } else {
    notes.understood.push(`Values: ${described(first, second)}, as amplitude and phase`);
    notes.warnings.push(...phaseUnitDoubts(second), ...amplitudeUnitDoubts(first, options));
  }
  const cross = complexOf(filled, 'cross', arePowers);
  if (cross) notes.understood.push(`Cross-polar: ${described(...columnsOf(filled, 'cross'))}`);
  return { co: complexOf(filled, 'co', arePowers)!, cross };
}

/** The field, from whichever components the columns hold, over the reference channel if there is one. */
export function valuesOf(
  filled: Filled,
  { u, v, angles, arePowers }: Pick<Samples, 'u' | 'v'> & Pick<FieldFile, 'angles'> & { arePowers?: boolean },
  options: ReadOptions,
  notes: Notes,
): Values {
  const basis = BASIS_PAIRS.findIndex(([channel]) => columnsOf(filled, channel).length > 0);
  let values: Values;
  if (basis < 0) values = coAndCross(filled, arePowers, options, notes);
  else {
    const parts = BASIS_PAIRS[basis]
      .map((channel) => complexOf(filled, channel, arePowers)!)
      .flatMap(({ re, im }) => [re, im]);
    const phi = angles?.phi ?? u.map((_, i) => (Math.hypot(u[i], v[i]) < ON_AXIS ? 0 : Math.atan2(v[i], u[i])));
    // The pairs are listed in the order of GRASP's ICOMP.
    values = coPolarOf(toLudwig3({ u, v, phi, parts }, basis + 1), options, notes);
    const columns = described(...BASIS_PAIRS[basis].flatMap((channel) => columnsOf(filled, channel)));
    notes.understood.push(
      `Values: ${columns}, as ${BASES[basis + 1].name} components; ${coPolarText(values.axis!, options)}`,
    );
  }
  const reference = complexOf(filled, 'reference');
  if (!reference) return values;
  notes.understood.push(`Reference channel: the field is divided by ${described(...columnsOf(filled, 'reference'))}`);
  return { ...values, co: dividedBy(values.co, reference), cross: values.cross && dividedBy(values.cross, reference) };
}
