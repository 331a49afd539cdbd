import { canonical } from '../../formats/json.js';
import type { PanelRow } from '../../formats/surface-file.js';
import type { Antenna } from '../../model/antenna.js';
import { InputError, within } from '../../model/input-error.js';
import type { Metrics } from '../../model/metrics.js';
import { panelCount, panelIndex } from '../../model/panels.js';
import { describeAntenna } from '../../model/presets.js';
import type { ExternalTask, FitTerm, MethodSpec, ReflectorScenario } from '../../model/scenario.generated.js';
import { polarizationOf, type Setup } from '../../model/setup.js';
import { MM } from '../../model/units.js';
import { inStageAsync } from '../../numerics/basics/stages.js';
import { maskFromSpec } from '../../reconstruct/1-observation/aperture-mask.js';
import { termsOf } from '../../reconstruct/1-observation/nuisance.js';
import { noiseAsGiven } from '../../reconstruct/6-errors/stated-noise.js';
import type { Inverted } from '../../reconstruct/index.js';
import { EXTERNAL, limitsSolversShare } from '../../scoring/expectations.js';
import type { PanelClaims } from '../../scoring/reflector/error-bars.js';
import { resolutionOfWindow } from '../../scoring/reflector/gaps.js';
import { measureMap } from '../../scoring/reflector/outside-map.js';
import { likeliestRule } from '../../scoring/reflector/truth.js';
import type { AnySolver } from '../solver.js';
import { assess, type InversionCase, type MethodOutcome } from './analyse.js';
import { calibrationsOf, fitTermsOf } from './recipe.js';
import { declaredSampling, methodsOf } from './setup.js';
import { type Answer, ask, orReason } from './solver-answer.js';

/** A map of less than this part of the reflector fails, unless the scenario sets its own limit. */
const LEAST_SHARE = 0.5;

/** What a solver is asked to fit, calibrate and leave out: the scenario's own word, or else what all its methods share. */
export function taskOf(scenario: ReflectorScenario): ExternalTask {
  if (scenario.external) return scenario.external;
  const [first, ...others] = methodsOf(scenario);
  const shared = <Word>(wordsOf: (spec: MethodSpec) => Word[]): Word[] =>
    first ? wordsOf(first).filter((word) => others.every((other) => wordsOf(other).includes(word))) : [];
  const [fit, calibrate] = [shared((spec) => fitTermsOf(spec.fit)), shared((spec) => calibrationsOf(spec.calibrate))];
  const isMaskShared = others.every((other) => canonical(other.mask) === canonical(first.mask));
  return {
    ...(fit.length > 0 && { fit }),
    ...(calibrate.length > 0 && { calibrate }),
    ...(isMaskShared && first?.mask && { mask: first.mask }),
  };
}

/** All that our own methods are told, spelt out in full. Even a name or an expectation could give the truth away. */
function observerScenario(scenario: ReflectorScenario, { feed, pivotZ }: Setup): ReflectorScenario {
  const { version, antenna, frequencyGHz, measurement = {} } = scenario;
  const { fit, calibrate, mask } = taskOf(scenario);
  const { noise, power } = measurement;
  const sampling = declaredSampling(measurement);
  const hasTask = [fit, calibrate, mask].some(Boolean);
  const told: ReflectorScenario = {
    version,
    antenna: describeAntenna(antenna),
    frequencyGHz,
    feed: { ...feed, polarization: polarizationOf(feed), offsetM: feed.offsetM ?? [0, 0, 0] },
    measurement: {
      ...sampling,
      pivotZM: pivotZ,
      noise: noise && { snrDb: noise.snrDb },
      power: power && { ...sampling.power, noise: power.noise && { peakOverNoise: power.noise.peakOverNoise } },
    },
    external: hasTask
      ? {
          fit: fit && fitTermsOf(fit),
          calibrate: calibrate && calibrationsOf(calibrate),
          mask,
        }
      : undefined,
  };
  return JSON.parse(JSON.stringify(told)) as ReflectorScenario;
}

/** The error bars of the rows that have one. */
function claimsIn(antenna: Antenna, rows: PanelRow[]): PanelClaims | undefined {
  if (!rows.some((row) => Number.isFinite(row?.sigmaMm))) return undefined;
  const [means, sigma, bias] = [NaN, NaN, 0].map((value) => new Float64Array(panelCount(antenna)).fill(value));
  for (const { ring, panel, dzMm, sigmaMm = NaN, biasMm } of rows) {
    if (![ring, panel].every((number) => Number.isInteger(number) && number >= 1))
      throw new InputError(`found ring ${ring} panel ${panel}; both count from 1`);
    const p = panelIndex(antenna, ring, panel);
    [means[p], sigma[p], bias[p]] = [dzMm * MM, sigmaMm * MM, (biasMm || 0) * MM];
  }
  return { means, bias, sigma, sigmaBesideTerms: sigma };
}

/** Scores anyone's map, exactly as our own methods are scored. */
export function assessAnswer(
  subject: InversionCase,
  task: ExternalTask,
  answer: Answer,
  detailed: boolean,
): MethodOutcome {
  const { given, truth } = subject;
  const { observation, values, snr } = given;
  const { setup } = observation;
  const found = measureMap(setup.antenna, answer.points, resolutionOfWindow(observation), answer.placeOf);
  const errors = { noise: given.powers ? 0 : (noiseAsGiven(snr, given) ?? 0) };
  // No solver can find the phase or the pointing in maps of power.
  const unseen: FitTerm[] = given.powers ? ['phase', 'pointing'] : [];
  const termRule = truth && likeliestRule(truth, setup, found.map, termsOf([...unseen, ...fitTermsOf(task.fit)]));
  const inverted: Inverted = {
    observation,
    measured: { values, errors },
    reconstruction: { ...found, terms: {}, termRule, errors, errorModes: () => [] },
    darkPanels: [],
    userMask: task.mask && maskFromSpec(setup.antenna, task.mask),
  };
  const panelClaims = within("the solver's panels", () => claimsIn(setup.antenna, answer.panels ?? []));
  const outcome = assess({ ...subject, panelClaims }, { method: EXTERNAL }, inverted, detailed);
  return answer.claims ? { ...outcome, result: { ...outcome.result, claims: answer.claims } } : outcome;
}

function tooLittleMapped(scenario: ReflectorScenario, { mappedShare }: Metrics): string | undefined {
  return mappedShare < LEAST_SHARE && !limitsSolversShare(scenario)
    ? `the map covers only ${(100 * mappedShare).toPrecision(2)} % of the reflector. If that is meant, add a limit on mappedShare to the scenario's expect`
    : undefined;
}

/** Scores an outside solver on one field. */
export async function analyseSolver(
  subject: InversionCase,
  scenario: ReflectorScenario,
  solver: AnySolver,
  detailed: boolean,
): Promise<MethodOutcome> {
  const { observation, values } = subject.given;
  const field = { samples: observation.samples, co: values, powerMaps: subject.given.powers?.maps };
  const answer = await inStageAsync('Running the solver', () =>
    ask(solver, field, observerScenario(scenario, observation.setup)),
  );
  const outcome =
    typeof answer === 'string' ? answer : orReason(() => assessAnswer(subject, taskOf(scenario), answer, detailed));
  if (typeof outcome === 'string')
    return { result: { method: EXTERNAL, label: EXTERNAL, metrics: {}, fit: {}, warnings: [], failure: outcome } };
  const failure = tooLittleMapped(scenario, outcome.result.metrics);
  return failure ? { ...outcome, result: { ...outcome.result, failure } } : outcome;
}
