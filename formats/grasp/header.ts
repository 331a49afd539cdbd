import { GHZ, SPEED_OF_LIGHT } from '../../model/units.js';
import { frequencyIn, printedFrequency, type StatedFrequency } from '../field/frequency.js';
import { FREQUENCIES, LENGTHS } from '../text/headings.js';
import { numbersOn } from './records.js';

/** The distinct frequencies that header text states, in order: on a FREQUENCY line, or listed under a title. */
export function frequenciesIn(header: string[]): StatedFrequency[] {
  const found = new Map<number, StatedFrequency>();
  let toHertz: ((value: number) => number) | undefined;
  for (const line of header) {
    const title = /^\s*(?:frequencies|wavelengths)\s*\[(\w+)\]\s*:?/i.exec(line);
    const rest = line.slice(title?.[0].length);
    if (title) toHertz = converterFrom(title[1].toLowerCase());
    else if (!numbersOn(line)) toHertz = undefined;
    const stated = toHertz
      ? (rest.match(/[^\s,]+/g) ?? []).map((word) => printedFrequency(word, toHertz!))
      : onLine(line);
    for (const frequency of stated) if (frequency) found.set(frequency.hertz, frequency);
  }
  return [...found.values()];
}

function converterFrom(unit: string): ((value: number) => number) | undefined {
  if (Object.hasOwn(FREQUENCIES, unit)) return (value) => value * FREQUENCIES[unit];
  return Object.hasOwn(LENGTHS, unit) ? (value) => SPEED_OF_LIGHT / (value * LENGTHS[unit]) : undefined;
}

/** `FREQUENCY:  20.0000 GHz,`, where more may follow the comma. */
function onLine(line: string): (StatedFrequency | undefined)[] {
  const start = line.search(/\bfreq(?:uency)?\b/i);
  if (start < 0) return [];
  const [first, ...more] = line.slice(start).split(/(?<=hz),/i);
  return [first, ...more.map((text) => `frequency ${text}`)].map(frequencyIn);
}

/** The range of a near field. GRASP's own headers do not record it, but ours do. */
export function rangeIn(header: string[]): number | undefined {
  return header
    .map((line) => Number(/\bRANGE: ([\d.e+]+) m\b/.exec(line)?.[1]))
    .find((range) => range > 0 && range < Infinity);
}

export function gigahertzText(frequency: number): string {
  const ghz = frequency / GHZ;
  return ghz.toFixed(Math.abs(Number(ghz.toFixed(4)) / ghz - 1) < 1e-15 ? 4 : 13);
}

export function frequencyText(frequency: number): string {
  return `FREQUENCY:  ${gigahertzText(frequency)} GHz,`;
}

export function nearFieldText(range: number): string {
  return `RANGE: ${range} m, radial component not computed and written as zero`;
}
