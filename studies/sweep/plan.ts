import { dirname } from 'node:path';
import { canonical } from '../../formats/json.js';
import { kindOf } from '../../harness/kinds.js';
import { checkExpectations } from '../../harness/scenario/check-expectations.js';
import { parsePath, withValue } from '../../harness/scenario/key-paths.js';
import { checkScenario, loadScenario, readScenario } from '../../harness/scenario/load.js';
import {
  axesOf,
  combinations,
  onVariant,
  substanceOf,
  type SweepAxis,
  valuesText,
  type VariantValues,
} from '../../harness/scenario/sweep-axes.js';
import { InputError, withinAsync } from '../../model/input-error.js';
import type { Scenario } from '../../model/scenario.generated.js';
import { PACKAGE_VERSION } from '../../platform/package.js';
import { expects, limitsSolversShare } from '../../scoring/expectations.js';
import { ON_DEMAND_METRICS } from '../../scoring/reflector/metrics.js';
import type { Study } from '../store/study.js';
import type { SolverIdentity } from './solver-identity.js';

export interface SweepRecipe {
  sweep: SweepAxis[];
  scenario: Scenario;
  /** For each variant, the scenario's top keys that it replaces, with any files read in. Null leaves a key out. */
  variants: Record<string, unknown>[];
  solver?: SolverIdentity;
}

export type SweepStudy = Study<SweepRecipe>;

export function variantScenario({ scenario, variants }: SweepRecipe, index: number): Scenario {
  const entries = Object.entries({ ...scenario, ...variants[index] });
  return Object.fromEntries(entries.filter(([, value]) => value !== null)) as unknown as Scenario;
}

function changesFrom(base: Scenario, variant: Scenario): Record<string, unknown> {
  const [before, after] = [base, variant] as unknown as Record<string, unknown>[];
  const changed = Object.keys({ ...before, ...after }).filter(
    (key) => canonical(before[key]) !== canonical(after[key]),
  );
  return Object.fromEntries(changed.map((key) => [key, after[key] ?? null]));
}

async function checkVariant(written: Scenario, values: VariantValues, folder: string): Promise<Scenario> {
  // Leaving an item out of a list moves those after it, so it comes after every other change, and from the end.
  const entries = Object.entries(values);
  const removals = entries.filter(([, value]) => value === null);
  removals.sort(([a], [b]) => b.localeCompare(a, 'en', { numeric: true }));
  const data = [...entries.filter(([, value]) => value !== null), ...removals].reduce<unknown>(
    (partial, [path, value]) => withValue(partial, parsePath(path), value),
    substanceOf(written),
  );
  const scenario = substanceOf(await checkScenario(data, folder));
  // One that does not apply keeps its place and its condition, so that a message numbers the others rightly.
  const expect = written.expect?.map((expectation) => onVariant(expectation, values) ?? expectation);
  checkExpectations({ ...scenario, expect }, await kindOf(scenario));
  return scenario;
}

/** Reads a scenario, lays out its sweep, and checks every variant. */
export async function planSweep(path: string, hasSolver = false): Promise<SweepStudy> {
  const loaded = await loadScenario(path);
  const written = readScenario(path);
  const { name, description, expect, repeats = 1 } = loaded;
  const [scenario, sweep] = [substanceOf(loaded), axesOf(loaded)];
  const variants: SweepRecipe['variants'] = [];
  for (const values of combinations(sweep)) {
    const variant = await withinAsync(`${path}: sweep: with ${valuesText(values)}`, () =>
      checkVariant(written, values, dirname(path)),
    );
    variants.push(changesFrom(scenario, variant));
  }
  // Some metrics are computed only where they are expected, so those expectations are part of the recipe.
  const asked: string[] = ON_DEMAND_METRICS.filter((metric) => expects(loaded, metric));
  // So is a limit that lets a solver map only a little of the dish.
  if (hasSolver && limitsSolversShare(loaded)) asked.push('mappedShare');
  const recipe = {
    sweep,
    scenario: asked.length > 0 ? { ...scenario, expect: asked.map((metric) => ({ metric })) } : scenario,
    variants,
  };
  return { type: 'sweep', holodish: PACKAGE_VERSION, name, description, size: repeats, expect, recipe };
}

const MOST_DRAWS = 1_000_000;

export function checkSweepSize({ size, recipe: { variants } }: SweepStudy): void {
  if (size * variants.length <= MOST_DRAWS) return;
  throw new InputError(
    `${variants.length} variants with ${size} repeats make ${size * variants.length} draws; expected at most ${MOST_DRAWS}`,
  );
}
