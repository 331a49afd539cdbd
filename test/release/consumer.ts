// A user's program, written against release 0.1.0. It uses every export, and prints what it gets.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename } from 'node:path';
import {
  assertGolden,
  assertScenario,
  conformanceScenarios,
  type Field,
  type GoldenOptions,
  InputError,
  type Inversion,
  type InversionOptions,
  type InvertedField,
  loadField,
  loadScenario,
  prepareInversion,
  type ReflectorScenario,
  type RunOptions,
  runScenario,
  type Scenario,
  type ScenarioResult,
  type ScenarioSource,
  simulate,
  type SimulateOptions,
  type Solver,
} from 'holodish';

const dish: ReflectorScenario = {
  version: 1,
  name: 'consumer',
  antenna: { diameterM: 2, focalLengthM: 0.8, rings: [{ innerM: 0.1, outerM: 1, panels: 6 }] },
  frequencyGHz: 10,
  deformations: [
    { type: 'panel', ring: 1, panel: 2, pistonMm: 0.3 },
    { type: 'randomPanels', rmsMm: 0.12, seed: 5 },
  ],
  measurement: { grid: { type: 'uv', points: 15, halfWidthDeg: 5 }, rangeM: 60, noise: { snrDb: 65, seed: 1 } },
  reconstruct: [{ method: 'svd' }, { method: 'fft' }],
};
const line: Scenario = { version: 1, kind: 'line', points: 12, sources: [{ from: 4 }], noise: { snrDb: 30 } };
// @ts-expect-error The types must still tell a wrong scenario from a right one.
const wrong: Scenario = { ...dish, frequencyGHz: 'ten' };
const stored: ScenarioSource = 'scenarios/line.yaml';

const some = (values?: Float64Array): number[] => [...(values ?? [])].filter((_, i) => i % 50 === 0);

function fieldFigures({ u, v, rangeM, re, im, warnings }: Field): object {
  return { samples: u.length, u: some(u), v: some(v), rangeM: some(rangeM), re: some(re), im: some(im), warnings };
}

function resultFigures({ version, scenario, passed, results, expectations }: ScenarioResult): object {
  const methods = results.map(({ method, label, metrics, fit, warnings }) => ({
    method,
    label,
    metrics,
    fit,
    warnings,
  }));
  return { version, scenario, passed, methods, met: expectations.map((expectation) => expectation.passed) };
}

function inversionFigures({
  surface: { xM, yM, dzMm, areaM2 },
  panels,
  metrics,
  fit,
  warnings,
}: InvertedField): object {
  const rows = panels.map(({ ring, panel, dzMm, sigmaMm }) => ({ ring, panel, dzMm, sigmaMm }));
  return { surface: [xM, yM, dzMm, areaM2].map(some), rows, metrics, fit, warnings };
}

async function thrownBy(call: Promise<unknown>): Promise<string> {
  try {
    await call;
    return 'nothing';
  } catch (error) {
    return error instanceof InputError ? 'InputError' : (error as Error).name;
  }
}

const secondDraw: SimulateOptions = { draw: 1 };
const field: Field = await simulate(dish, secondDraw);
const withErrorBars: InversionOptions = { method: 'fft', fit: ['phase', 'pointing'], errorBars: true };
const invert: Inversion = await prepareInversion(dish, field, withErrorBars);
const solver: Solver = { command: 'cp result/surface.csv {out}', timeoutSeconds: 60 };
const withSolver: RunOptions = { solver };
const lateSolver: RunOptions = { solver: { command: `sleep 2 && ${solver.command}`, timeoutSeconds: 0.05 } };
const newGolden: GoldenOptions = { folder: 'fresh', update: true, solver };
const shippedJson = (name: string): Record<string, unknown> =>
  JSON.parse(readFileSync(createRequire(import.meta.url).resolve(`holodish/${name}`), 'utf8'));

console.log(
  JSON.stringify({
    loadScenario: await loadScenario(line),
    simulate: fieldFigures(field),
    loadField: fieldFigures(await loadField('fields/near.csv', 'inputs/near.yaml')),
    prepareInversion: inversionFigures(invert(field)),
    runScenario: resultFigures(await runScenario(dish, withSolver)),
    assertScenario: resultFigures(await assertScenario(stored)),
    assertGolden: (await assertGolden(stored)).passed,
    newGolden: await assertGolden(dish, newGolden).then(() =>
      JSON.parse(readFileSync('fresh/consumer.golden.json', 'utf8')),
    ),
    conformanceScenarios: Object.fromEntries(
      await Promise.all(conformanceScenarios().map(async (path) => [basename(path), (await loadScenario(path)).name])),
    ),
    thrown: {
      wrongScenario: await thrownBy(loadScenario(wrong)),
      missedExpectation: await thrownBy(assertScenario({ ...line, expect: [{ metric: 'errorPercent', max: 0 }] })),
      lateSolver: await thrownBy(assertScenario(dish, lateSolver)),
      movedGolden: await thrownBy(assertGolden({ ...line, name: 'line' })),
    },
    packageName: shippedJson('package.json').name,
    schemaDefinitions: typeof shippedJson('scenario.schema.json').definitions,
  }),
);
