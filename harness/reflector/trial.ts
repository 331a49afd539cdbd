import { canonical } from '../../formats/json.js';
import { InputError } from '../../model/input-error.js';
import { definedOnly } from '../../model/metrics.js';
import { type FieldMap, withoutLostSamples } from '../../model/samples.js';
import type { ReflectorScenario } from '../../model/scenario.generated.js';
import { fromDb } from '../../model/units.js';
import { keepPlansFor } from '../../reconstruct/1-observation/observation.js';
import { expects } from '../../scoring/expectations.js';
import type { Dish } from '../../simulator/relief.js';
import type { Trial, TrialContext } from '../kind.js';
import { analyse, type InversionCase, type MethodOutcome, type ReflectorDetail } from './analyse.js';
import { type MapsOf, RELATIONS } from './relations.js';
import { declaredSampling, givenPowers, methodsOf, setupOf } from './setup.js';
import { simulateDraw } from './simulate.js';
import { checkMethodSize } from './unknowns.js';

/** One draw as the methods are given it. */
export interface Posed {
  subject: InversionCase;
  field: FieldMap;
  dish: Dish;
  warnings: string[];
}

/** `dish` stands in for the scenario's own deformations. */
export async function pose(
  scenario: ReflectorScenario,
  context: Omit<TrialContext, 'detailed'>,
  dish?: Dish,
): Promise<Posed> {
  const { noise, dropout } = scenario.measurement ?? {};
  const setup = setupOf(scenario);
  const simulated = await simulateDraw(scenario, context, { dish });
  const field = withoutLostSamples(simulated.measured);
  if (field.co.re.length === 0) throw new InputError('measurement.dropout: every sample was lost');
  const own = { setup, samples: field.samples };
  // Plans hang on the observation, which is the same from draw to draw unless samples are lost.
  const observation = dropout
    ? own
    : context.memo(['observation', setup, declaredSampling(scenario.measurement)], () => own);
  const subject: InversionCase = {
    given: {
      observation,
      values: field.co,
      snr: fromDb(noise?.snrDb ?? Infinity),
      powers: field.powerMaps && givenPowers(scenario, field.powerMaps, true),
    },
    truth: simulated.dish,
    checkConventions: expects(scenario, 'conventionFaults'),
  };
  return { subject, field, dish: simulated.dish, warnings: simulated.warnings };
}

async function analyseAll(
  scenario: ReflectorScenario,
  subject: InversionCase,
  { solver, detailed }: TrialContext,
): Promise<MethodOutcome[]> {
  const outcomes = methodsOf(scenario).map((spec) => analyse(subject, spec, detailed));
  if (solver)
    outcomes.push(await (await import('./outside-solver.js')).analyseSolver(subject, scenario, solver, detailed));
  return outcomes;
}

/** Adds to each result the metrics that compare its map with those of altered cases. */
async function addRelations(
  scenario: ReflectorScenario,
  dish: Dish,
  outcomes: MethodOutcome[],
  context: TrialContext,
): Promise<void> {
  const mapsOf: MapsOf = async (altered, alteredDish) => {
    if (alteredDish === dish && canonical(altered) === canonical(scenario)) return outcomes.map(({ map }) => map);
    const { given } = (await pose(altered, context, alteredDish)).subject;
    const solver = outcomes.some(({ result }) => result.failure) ? undefined : context.solver;
    const others = await analyseAll(altered, { given }, { ...context, solver, detailed: false });
    others.forEach(({ result: { failure } }, i) => failure && (outcomes[i].result.failure = failure));
    return outcomes.map((_, i) => others[i]?.map);
  };
  for (const [metric, relation] of Object.entries(RELATIONS)) {
    if (!expects(scenario, metric)) continue;
    const values = await relation(scenario, dish, mapsOf);
    outcomes.forEach(({ result }, i) => Object.assign(result.metrics, definedOnly({ [metric]: values[i] })));
  }
}

export async function reflectorTrial(
  scenario: ReflectorScenario,
  context: TrialContext,
): Promise<Trial<ReflectorDetail>> {
  const setup = setupOf(scenario);
  for (const spec of methodsOf(scenario)) checkMethodSize(setup.antenna, spec);
  keepPlansFor(methodsOf(scenario).length * (context.takingTurns ?? 1));
  const { subject, field, dish, warnings } = await pose(scenario, context);
  const outcomes = await analyseAll(scenario, subject, context);
  await addRelations(scenario, dish, outcomes, context);
  const methods = outcomes.flatMap(({ detail }) => detail ?? []);
  return {
    results: outcomes.map(({ result }) => ({ ...result, warnings: [...warnings, ...result.warnings] })),
    detail: context.detailed ? { name: scenario.name ?? '', setup, field, truth: dish, methods } : undefined,
  };
}
