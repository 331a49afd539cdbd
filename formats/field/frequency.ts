import { InputError } from '../../model/input-error.js';
import { GHZ } from '../../model/units.js';
import { FREQUENCIES } from '../text/headings.js';
import { parseNumber } from '../text/number.js';
import type { ReadOptions } from './format.js';

/** A frequency that a file states, and the fraction by which rounding may have changed it. */
export interface StatedFrequency {
  hertz: number;
  rounding: number;
}

/** Single precision, and programs that round the speed of light, stay within this. */
const LEAST_ROUNDING = 1e-5;
/** "20 GHz" does not stand for 20.4 GHz. */
const MOST_ROUNDING = 5e-3;

export function exactFrequency(hertz: number): StatedFrequency {
  return { hertz, rounding: LEAST_ROUNDING };
}

/** A printed number is good to half of its last digit. `toHertz` converts its value. */
export function printedFrequency(text: string, toHertz: (value: number) => number): StatedFrequency | undefined {
  const hertz = toHertz(parseNumber(text) ?? NaN);
  if (!(hertz > 0 && hertz < Infinity)) return undefined;
  const digits = Number(/^\+?([\d.,]*)/.exec(text)![1].replace(/\D/g, ''));
  return { hertz, rounding: Math.min(MOST_ROUNDING, Math.max(LEAST_ROUNDING, 0.5 / digits)) };
}

/** Words before "frequency" that make it the one of the measurement, and not that of an oscillator or of the sampling. */
const OF_THE_MEASUREMENT =
  /^\W*(?:obs(?:erv(?:ing|ation|ed))?|operating|measure(?:ment|d)|cent(?:er|re|ral)|sky|rf|carrier|beacon|transmit(?:ter)?|tx|signal|test|working|solution)[\W_]*(?=freq)/;

/** The frequency in text that starts like `Observing frequency: 11.42 GHz`, `frequency_ghz = 11.42` or `Freq (MHz);11420`. */
export function frequencyIn(text: string): StatedFrequency | undefined {
  const match = /^\W*freq(?:uency)?[\W_]*([kmgt]?hz)?\W*(\d+(?:[.,]\d+)?(?:[ed][+-]?\d+)?)\W*([kmgt]?hz)?/.exec(
    text.slice(0, 120).toLowerCase().replace(OF_THE_MEASUREMENT, ''),
  );
  const unit = match?.[3] ?? match?.[1];
  return unit ? printedFrequency(match![2], (value) => value * FREQUENCIES[unit]) : undefined;
}

export function inGhz(hertz: number): string {
  return `${Number((hertz / GHZ).toPrecision(9))} GHz`;
}

export interface ChosenSet {
  index: number;
  frequency?: number;
  understood: string[];
}

/** Which of a file's sets to read, given each one's frequency where the file states it. */
export function chooseSet(
  sets: (StatedFrequency | undefined)[],
  { set, frequency, withoutScenario, nearestFrequency }: ReadOptions,
): ChosenSet {
  const count = sets.length;
  if (set !== undefined && sets.slice(set - 1, set).length === 0) {
    throw new InputError(`--set ${set} does not exist: the file holds ${count === 1 ? 'one set' : `${count} sets`}`);
  }
  const offered = set === undefined ? [...sets.keys()] : [set - 1];
  const gapOf = (i: number): number => (sets[i] && frequency ? Math.abs(frequency / sets[i].hertz - 1) : 0);
  const allowed = nearestFrequency ? offered.reduce((least, i) => Math.min(least, gapOf(i)), Infinity) : 0;
  const fitting = offered.filter((i) => gapOf(i) <= Math.max(allowed, sets[i]?.rounding ?? 0));
  const named = [...new Set(offered.flatMap((i) => (sets[i] ? inGhz(sets[i].hertz) : [])))];
  const list = named.slice(0, 12).join(', ') + (named.length > 12 ? ', …' : '');
  if (fitting.length === 0) {
    const what = set === undefined ? 'the file' : `set ${set}`;
    throw new InputError(
      `${what} is at ${list}, but ${withoutScenario ? '--frequency-ghz' : 'the scenario'} says ${inGhz(frequency!)}`,
    );
  }
  if (fitting.length > 1) {
    const at = list ? `at ${list}` : 'and does not name their frequencies';
    const byFrequency = named.length > 1 && frequency === undefined ? '--frequency-ghz, or with ' : '';
    throw new InputError(`the file holds ${count} sets, ${at}: choose one with ${byFrequency}--set 1 to ${count}`);
  }
  const [index] = fitting;
  const hertz = sets[index]?.hertz;
  const which = count > 1 ? ` (set ${index + 1} of ${count})` : '';
  return { index, frequency: hertz, understood: [`Frequency: ${hertz ? inGhz(hertz) : 'not stated'}${which}`] };
}

/** The hertz in one unit of a frequency that states none. The units lie a thousandfold apart, so only one can be meant. */
export function likeliestFrequencyUnit(value: number, expected: number = 30 * GHZ): number {
  const distance = (unit: number): number => Math.abs(Math.log((value * unit) / expected));
  return Object.values(FREQUENCIES).reduce((best, unit) => (distance(unit) < distance(best) ? unit : best), 1);
}
