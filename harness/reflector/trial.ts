import { InputError } from '../../model/input-error.js';
import { withoutLostSamples } from '../../model/samples.js';
import type { ReflectorScenario } from '../../model/scenario.generated.js';
import { fromDb } from '../../model/units.js';
import type { Trial, TrialContext } from '../kind.js';
import { analyse, type InversionCase, type ReflectorDetail } from './analyse.js';
import { asksForConventions, declaredSampling, methodsOf, setupOf } from './setup.js';
import { simulateDraw } from './simulate.js';
import { checkMethodSize } from './unknowns.js';

export async function reflectorTrial(
  scenario: ReflectorScenario,
  context: TrialContext,
): Promise<Trial<ReflectorDetail>> {
  const { noise, dropout } = scenario.measurement ?? {};
  const setup = setupOf(scenario);
  for (const spec of methodsOf(scenario)) checkMethodSize(setup.antenna, spec);
  const { dish, measured, warnings } = await simulateDraw(scenario, context);
  const field = withoutLostSamples(measured);
  if (field.co.re.length === 0) throw new InputError('measurement.dropout: every sample was lost');
  const own = { setup, samples: field.samples };
  // Plans hang on the observation, which is the same from draw to draw unless samples are lost.
  const observation = dropout
    ? own
    : context.memo(['observation', setup, declaredSampling(scenario.measurement)], () => own);
  const subject: InversionCase = {
    given: { observation, values: field.co, snr: fromDb(noise?.snrDb ?? Infinity) },
    truth: dish,
    checkConventions: asksForConventions(scenario),
  };
  const analyses = methodsOf(scenario).map((spec) => analyse(subject, spec, context.detailed));
  if (context.solver)
    analyses.push(
      await (await import('./outside-solver.js')).analyseSolver(subject, scenario, context.solver, context.detailed),
    );
  const methods = analyses.flatMap(({ detail }) => detail ?? []);
  return {
    results: analyses.map(({ result }) => ({ ...result, warnings: [...warnings, ...result.warnings] })),
    detail: context.detailed ? { name: scenario.name ?? '', setup, field, truth: dish, methods } : undefined,
  };
}
