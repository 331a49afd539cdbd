// What `import 'holodish/testing'` gives. docs/your-solver.md describes each export.
import fc from 'fast-check';
import { checkSolver, type Solver, type SolverFunction } from '../harness/solver.js';
import { InputError, within } from '../model/input-error.js';
import { choicesFor } from '../model/near-match.js';
import type { MethodSpec, ReflectorScenario } from '../model/scenario.generated.js';
import type { ReflectorMetric } from '../scoring/reflector/metrics.js';
import type { CaseOptions } from '../studies/check/arbitraries.js';
import { claimsNamed } from '../studies/check/claims.js';
import { PROPERTIES, PROPERTY_NAMES, type PropertyName } from '../studies/check/properties.js';
import { assertScenario } from './checks.js';

export { anyDish, anyScenario } from '../studies/check/arbitraries.js';

/** A function, a command, or one of our own methods with its options. */
export type Subject = SolverFunction | Solver | MethodSpec;

export interface PropertyOptions extends CaseOptions {
  /** In place of a property's own limits on a metric. */
  limits?: Partial<Record<ReflectorMetric, { min?: number; max?: number }>>;
}

function propertyOf(
  name: PropertyName,
  subject: Subject,
  { claims = [], limits = {} }: PropertyOptions,
): fc.IAsyncPropertyWithHooks<[ReflectorScenario]> {
  const [method, solver] =
    subject instanceof Object && 'method' in subject ? [subject, undefined] : [undefined, subject];
  if (!method) checkSolver(solver ?? (null as never));
  const cases = PROPERTIES[name]
    .cases({ claims: within('claims', () => claimsNamed(claims)) })
    .map(({ expect = [], ...scenario }): ReflectorScenario => ({
      ...scenario,
      reconstruct: method ? [{ ...scenario.external, ...method }] : [],
      expect: [
        ...expect.filter(({ metric }) => !(metric in limits)),
        ...Object.entries(limits).map(([metric, own]) => ({ metric, ...own })),
      ],
    }));
  return fc.asyncProperty(cases, async (scenario) => void (await assertScenario(scenario, { solver })));
}

/** Each makes a property for `fc.assert`. Its counterexample is a scenario, which `holodish run` takes as JSON. */
export const properties = Object.fromEntries(
  PROPERTY_NAMES.map((name) => [
    name,
    (subject: Subject, options: PropertyOptions = {}) => propertyOf(name, subject, options),
  ]),
) as Record<PropertyName, (subject: Subject, options?: PropertyOptions) => ReturnType<typeof propertyOf>>;

const DEFAULT_CASES = 10;

/**
 * Searches for a case that breaks a property, and shrinks it.
 * @param options Those of the property, and any of `fc.assert`, such as `numRuns` (default: 10) and `seed`.
 * @throws Error that holds the smallest failing scenario, and what it missed.
 */
export async function assertProperty(
  name: PropertyName,
  subject: Subject,
  { claims, limits, ...parameters }: PropertyOptions & fc.Parameters<[ReflectorScenario]> = {},
): Promise<void> {
  if (!PROPERTY_NAMES.includes(name))
    throw new InputError(`property: found "${name}"; ${choicesFor(String(name), PROPERTY_NAMES)}`);
  await fc.assert(propertyOf(name, subject, { claims, limits }), {
    numRuns: DEFAULT_CASES,
    unbiased: true,
    includeErrorInReport: true,
    ...parameters,
  });
}
