import { readMeasuredPowers } from '../harness/reflector/measured-powers.js';
import { type Field, publishedField } from '../harness/reflector/published-field.js';
import { readMeasured } from '../harness/reflector/read-measured.js';
import { asReflector } from '../harness/reflector/setup.js';
import { simulateDraw } from '../harness/reflector/simulate.js';
import { InputError } from '../model/input-error.js';
import { silentMonitor } from '../model/monitor.js';
import { fieldOfPowers } from '../model/power-maps.js';
import { withoutLostSamples } from '../model/samples.js';
import { createMemo } from '../numerics/basics/memo.js';
import { loadScenario, type ScenarioSource } from './scenarios.js';

export interface SimulateOptions {
  /** Which draw of the scenario's random deformations and errors to take. Default: 0, as the command does. */
  draw?: number;
}

/** So that a field's values are scored against their own draw even when they are passed without the rest of it. */
export const drawOfValues = new WeakMap<ArrayLike<number>, number>();

export function checkDraw(draw: number): void {
  if (!(Number.isInteger(draw) && draw >= 0))
    throw new InputError(`draw: expected a whole number from 0, found ${draw}`);
}

/** The field that a reflector scenario measures. Lost samples are left out. */
export async function simulate(source: ScenarioSource, { draw = 0 }: SimulateOptions = {}): Promise<Field> {
  checkDraw(draw);
  const scenario = asReflector(await loadScenario(source));
  const { measured, warnings } = await simulateDraw(scenario, { draw, memo: createMemo(), monitor: silentMonitor });
  const field = { ...publishedField(withoutLostSamples(measured), warnings), draw };
  drawOfValues.set(field.re, draw);
  return field;
}

/**
 * Reads a field file that states its own units, as a measurement of the scenario's antenna. Its samples come in the order
 * of a raster, with repeats averaged, or with `asScanned` just as the file lists them, visits to the axis included.
 */
export async function loadField(
  path: string,
  source: ScenarioSource,
  { asScanned = false }: { asScanned?: boolean } = {},
): Promise<Field> {
  const scenario = asReflector(await loadScenario(source));
  if (scenario.measurement?.power) {
    const { maps, warnings } = await readMeasuredPowers([{ path, options: {} }], scenario);
    return publishedField(fieldOfPowers(maps), warnings);
  }
  const { field, scan, warnings, repeatWarnings } = await readMeasured(path, scenario, {});
  return asScanned ? publishedField(scan, warnings) : publishedField(field, [...warnings, ...repeatWarnings]);
}
