import { canonical, isKeyed } from '../../formats/json.js';
import { InputError, within } from '../../model/input-error.js';
import { choicesFor } from '../../model/near-match.js';
import type { Expectation, Scenario, SweepRange } from '../../model/scenario.generated.js';
import { parsePath } from './key-paths.js';

/** One path that a sweep varies. */
export interface SweepAxis {
  path: string;
  values: unknown[];
  log: boolean;
}

/** A variant's value on each swept path. */
export type VariantValues = Record<string, unknown>;

const MOST_VARIANTS = 10_000;

/** The keys that say how a scenario is run and judged, and not what is simulated. */
export const UNSWEPT = ['$schema', 'name', 'description', 'sweep', 'repeats', 'expect'];

function rangeValues({ from, to, count, step, scale }: SweepRange): number[] {
  const log = scale === 'log';
  if ((count === undefined) === (step === undefined)) throw new InputError('expected either count or step');
  if (log && !(from * to > 0)) throw new InputError('a log range can neither reach nor cross zero');
  if (log && step !== undefined && step <= 1) throw new InputError('step: on a log scale it is a ratio, above 1');
  const span = log ? Math.log(to / from) : to - from;
  const stride = step === undefined ? span / (count! - 1) : Math.sign(span) * (log ? Math.log(step) : step);
  const length = count ?? Math.floor((span / stride || 0) + 1e-9) + 1;
  if (length > MOST_VARIANTS) throw new InputError(`found ${length} values; expected at most ${MOST_VARIANTS}`);
  // Rounding gives 0.3 and 0 where binary arithmetic gives 0.30000000000000004 and 6e-17.
  const rounded = (value: number): number =>
    !log && Math.abs(value) < 1e-12 * Math.abs(span) ? 0 : Number(value.toPrecision(12));
  return Array.from({ length }, (_, i) => rounded(log ? from * Math.exp(i * stride) : from + i * stride));
}

export function axesOf({ sweep = {} }: Scenario): SweepAxis[] {
  const axes = Object.entries(sweep).map(([path, spec]) =>
    within(`sweep: ${path}`, () => {
      const [top] = parsePath(path);
      if ([...UNSWEPT, 'version', 'kind'].includes(String(top))) throw new InputError(`${top} cannot be varied`);
      const outer = Object.keys(sweep).find((other) => path.startsWith(`${other}.`) || path.startsWith(`${other}[`));
      if (outer) throw new InputError(`it lies within ${outer}, which is varied too; vary only one of them`);
      const values = Array.isArray(spec) ? spec : rangeValues(spec);
      const seen = new Set<string>();
      const twice = values.map(canonical).find((text) => seen.has(text) || !seen.add(text));
      if (twice) throw new InputError(`${twice} is there twice`);
      return { path, values, log: !Array.isArray(spec) && spec.scale === 'log' };
    }),
  );
  const count = axes.reduce((product, { values }) => product * values.length, 1);
  if (count > MOST_VARIANTS) throw new InputError(`sweep: found ${count} variants; expected at most ${MOST_VARIANTS}`);
  return axes;
}

/** Every combination of the axes' values, with the last axis varying fastest. */
export function combinations(axes: SweepAxis[]): VariantValues[] {
  return axes.reduce<VariantValues[]>(
    (partial, { path, values }) => partial.flatMap((rest) => values.map((value) => ({ ...rest, [path]: value }))),
    [{}],
  );
}

/** A value for reading, much as YAML would write it. */
export function valueText(value: unknown): string {
  if (typeof value === 'number') return String(Number(value.toPrecision(8)));
  if (Array.isArray(value)) return `[${value.map(valueText).join(', ')}]`;
  if (!isKeyed(value)) return value === null ? 'none' : (value as string | boolean).toString();
  const pairs = Object.entries(value).map(([key, inner]) => `${key}: ${valueText(inner)}`);
  return `{ ${pairs.join(', ')} }`;
}

export function valuesText(values: VariantValues): string {
  return Object.entries(values)
    .map(([path, value]) => `${path} = ${valueText(value)}`)
    .join(', ');
}

function matches(wanted: unknown, value: unknown): boolean {
  if (canonical(wanted) === canonical(value)) return true;
  if (Array.isArray(wanted)) return wanted.some((one) => canonical(one) === canonical(value));
  if (!isKeyed(wanted) || typeof value !== 'number') return false;
  const { min = -Infinity, max = Infinity, ...rest } = wanted;
  return Object.keys(rest).length === 0 && value >= Number(min) && value <= Number(max);
}

/** The expectation, freed of its condition, if it applies to the variant. */
export function onVariant({ where = {}, ...expectation }: Expectation, values: VariantValues): Expectation | undefined {
  return Object.entries(where).every(([path, wanted]) => matches(wanted, values[path])) ? expectation : undefined;
}

/** Refuses a sweep that cannot be laid out, and expectations that are limited to variants that it lacks. */
export function checkSweep(scenario: Scenario): void {
  const axes = axesOf(scenario);
  const paths = axes.map(({ path }) => path);
  scenario.expect?.forEach(({ where }, i) =>
    within(`expect[${i}].where`, () => {
      if (where && axes.length === 0) throw new InputError('this scenario has no sweep');
      for (const [path, wanted] of Object.entries(where ?? {})) {
        const values = axes[paths.indexOf(path)]?.values;
        if (!values) throw new InputError(`the sweep does not vary "${path}"; ${choicesFor(path, paths)}`);
        const isTaken = (one: unknown): boolean => values.some((value) => matches(one, value));
        const isWhole = values.some((value) => canonical(value) === canonical(wanted));
        const stray = (Array.isArray(wanted) && wanted.length && !isWhole ? wanted : [wanted]).filter(
          (one) => !isTaken(one),
        );
        if (stray.length === 0) continue;
        const taken = values
          .map(valueText)
          .join(', ')
          .replace(/(?<=^.{200}).+/, '…');
        throw new InputError(`${path}: no variant matches ${JSON.stringify(stray[0])}; the sweep takes ${taken}`);
      }
    }),
  );
}

/** The part of a scenario that its numbers depend on. */
export function substanceOf<S extends Scenario>(scenario: S): S {
  return Object.fromEntries(Object.entries(scenario).filter(([key]) => !UNSWEPT.includes(key))) as S;
}
