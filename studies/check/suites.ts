// What `holodish check` asks of a solver.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { asReflector } from '../../harness/reflector/setup.js';
import { type Checked, loadScenario } from '../../harness/scenario/load.js';
import type { Expectation, ReflectorScenario } from '../../model/scenario.generated.js';
import { shipped } from '../../platform/package.js';
import type { MethodResult } from '../../scoring/result.js';
import { tidy } from './any-grid.js';
import type { Claim } from './claims.js';
import { PROPERTIES, PROPERTY_NAMES } from './properties.js';

export const SUITES = ['conformance', 'properties', 'robustness'] as const;
export type Suite = (typeof SUITES)[number];

/** One line of the scorecard. It passes if all its scenarios do. */
export interface Exercise {
  suite: Suite;
  name: string;
  description?: string;
  /** Without this claim, it is skipped. */
  needs?: Claim;
  scenarios: ReflectorScenario[];
}

async function shippedIn(...folders: string[]): Promise<Checked<ReflectorScenario>[]> {
  const paths = folders
    .map((name) => shipped(`scenarios/${name}`))
    .flatMap((folder) =>
      readdirSync(folder)
        .sort()
        .map((name) => join(folder, name)),
    );
  return (await Promise.all(paths.map(loadScenario))).map(asReflector);
}

export async function conformanceExercises(): Promise<Exercise[]> {
  return (await shippedIn('conformance', 'conformance-range')).map((scenario) => ({
    suite: 'conformance',
    name: scenario.name,
    description: scenario.description?.replace(/^.*?\. /, ''),
    needs: scenario.measurement?.rangeM ? 'range' : undefined,
    scenarios: [scenario],
  }));
}

export function propertyExercises(claims: Claim[], cases: number, seed: number): Exercise[] {
  return PROPERTY_NAMES.map((name, i) => {
    const { statement, needs, cases: anyCase } = PROPERTIES[name];
    // Each property has its own stream, so that between them they see more dishes.
    const scenarios = fc.sample(anyCase({ claims }), {
      numRuns: cases,
      seed: seed * PROPERTY_NAMES.length + i,
      unbiased: true,
    });
    return { suite: 'properties', name, description: `${statement}.`, needs, scenarios };
  });
}

/** Enough draws for a scorecard. The scenarios' own are for holding our methods to narrow limits. */
const DRAWS = 3;
const LEAST_COVERAGE = 0.8;
/** A solver may have this many times the panel error of our fft. */
const TIMES_OURS = 3;

function claimNeededFor({ deformations = [], measurement = {} }: ReflectorScenario): Claim | undefined {
  if (measurement.spikes ?? measurement.deadRows) return 'bad-samples';
  if (measurement.boresight) return 'calibration';
  return deformations.some(({ type }) => type === 'actualAntenna') ? 'shadows' : undefined;
}

export async function robustnessExercises(): Promise<Exercise[]> {
  return (await shippedIn('robustness')).map((scenario) => ({
    suite: 'robustness',
    name: scenario.name,
    description: scenario.description?.replace(/\. .*/, '.'),
    needs: claimNeededFor(scenario),
    scenarios: [{ ...scenario, repeats: DRAWS, expect: [] }],
  }));
}

/** What a solver must meet on a robustness scenario, given how our methods fared. */
export function robustnessLimits(scenario: ReflectorScenario, ours: MethodResult[], claims: Claim[]): Expectation[] {
  const { deformations = [], measurement = {} } = scenario;
  const isWhite =
    deformations.every(({ type }) => type === 'panel') &&
    Object.keys(measurement).every((key) => ['grid', 'noise'].includes(key));
  const { panelErrorRmsMm } = ours.find(({ method }) => method === 'fft')!.metrics;
  return [
    { metric: 'panelErrorRmsMm', max: tidy(TIMES_OURS * panelErrorRmsMm) },
    ...(claims.includes(isWhite ? 'error-bars' : 'robust-error-bars')
      ? [{ metric: 'coverage', min: LEAST_COVERAGE }]
      : []),
  ];
}

/** A small noisy case, on which a solver shows that it runs, what it claims, and whether it gives error bars. */
export const FIRST_CASE: ReflectorScenario = {
  version: 1,
  antenna: { diameterM: 4, focalLengthM: 1.6, rings: [{ innerM: 0.3, outerM: 2, panels: 6 }] },
  frequencyGHz: 30,
  deformations: [{ type: 'panel', ring: 1, panel: 2, pistonMm: 0.2 }],
  measurement: { grid: { type: 'uv', points: 21, halfWidthDeg: 1.15 }, noise: { snrDb: 60 } },
  expect: [{ metric: 'mappedShare', min: 0 }],
};
