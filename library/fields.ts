import { readMeasured } from '../harness/reflector/measured.js';
import { asReflector } from '../harness/reflector/setup.js';
import { simulateDraw } from '../harness/reflector/simulate.js';
import { silentMonitor } from '../model/monitor.js';
import { type FieldMap, withoutLostSamples } from '../model/samples.js';
import { createMemo } from '../numerics/basics/memo.js';
import { loadScenario, type ScenarioSource } from './scenarios.js';

/** The co-polar field F at the directions (u, v), as in a field file. */
export interface Field {
  u: Float64Array;
  v: Float64Array;
  /** Each sample's distance from the pivot. Absent in the far field. */
  rangeM?: Float64Array;
  re: Float64Array;
  im: Float64Array;
  /** What the command would have printed as warnings. */
  warnings?: string[];
}

export interface SimulateOptions {
  /** Which draw of the scenario's random deformations and errors to take. Default: 0, as the command does. */
  draw?: number;
}

function published({ samples, co }: FieldMap, warnings: string[]): Field {
  return { u: samples.u, v: samples.v, ...(samples.range && { rangeM: samples.range }), ...co, warnings };
}

/** The field that a reflector scenario measures. Lost samples are left out. */
export async function simulate(source: ScenarioSource, { draw = 0 }: SimulateOptions = {}): Promise<Field> {
  const scenario = asReflector(await loadScenario(source));
  const { measured, warnings } = await simulateDraw(scenario, { draw, memo: createMemo(), monitor: silentMonitor });
  return published(withoutLostSamples(measured), warnings);
}

/** Reads a field file that states its own units, as a measurement of the scenario's antenna. */
export async function loadField(path: string, source: ScenarioSource): Promise<Field> {
  const { field, warnings } = await readMeasured(path, asReflector(await loadScenario(source)), {});
  return published(field, warnings);
}
