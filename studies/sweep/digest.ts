// What a person reads of a sweep whose results may run to thousands of lines.
import { type VariantValues, valuesText } from '../../harness/scenario/sweep-axes.js';
import { groupsOf } from '../../numerics/basics/groups.js';
import { type CheckedExpectation, gistOf } from '../../scoring/result.js';
import type { SweepResult } from './result.js';

const MOST_LINES = 10;
/** Keys that say little without their path. */
const VAGUE = ['method', 'type', 'seed', 'file'];

/** Paths by their last keys, where those tell them apart. */
export function shortNames(paths: string[]): string[] {
  const ends = paths.map((path) => path.replace(/.*\./, ''));
  return ends.map((end, i) => (ends.indexOf(end) === ends.lastIndexOf(end) && !VAGUE.includes(end) ? end : paths[i]));
}

export function shortText(values: VariantValues): string {
  const names = shortNames(Object.keys(values));
  return valuesText(Object.fromEntries(Object.values(values).map((value, i) => [names[i], value])));
}

/** How far a value lies inside its limits. */
function margin({ value, min = -Infinity, max = Infinity }: CheckedExpectation): number {
  return value === null ? -Infinity : Math.min(value - min, max - value);
}

/** For each expectation and method, the variant that fared worst, named beside the method. */
export function worstCases({ expectations }: SweepResult): CheckedExpectation[] {
  return groupsOf(expectations, (one) => `${one.expectation} ${one.method}`).map((group) => {
    const worst = group.reduce((least, one) => (margin(one) < margin(least) ? one : least));
    const missed = group.filter(({ passed }) => !passed).length;
    const tally = missed ? `${missed} of ${group.length} variants missed` : `all ${group.length} variants met it`;
    const place = shortText(worst.values);
    const note = group.length > 1 ? ` (${tally}; worst at ${place})` : place && ` (at ${place})`;
    return { ...worst, method: worst.method + note };
  });
}

/** Each failure and warning once, with the variants that gave it or one that differs only in its numbers. */
export function remarksOf({ results, sweep }: SweepResult): string[] {
  const remarks = results.flatMap(({ label, variant, values, warnings, failure }) =>
    [...(failure ? [failure] : []), ...warnings].map((text) => ({ label, text, variant, values, failure })),
  );
  remarks.sort((a, b) => Number(!a.failure) - Number(!b.failure));
  const lines = groupsOf(remarks, ({ label, text }) => label + gistOf(text)).map((alike) => {
    const [{ label, text, values }] = alike;
    const others = new Set(alike.map(({ variant }) => variant)).size - 1;
    const more = others ? `; likewise ${others} more variant${others > 1 ? 's' : ''}` : '';
    return `${label}: ${text}${sweep.length ? ` (at ${shortText(values)}${more})` : ''}`;
  });
  const more = lines.length - MOST_LINES;
  return more > 0 ? [...lines.slice(0, MOST_LINES), `result.json has ${more} more.`] : lines;
}
