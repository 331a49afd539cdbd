import { readMeasured } from '../harness/reflector/read-measured.js';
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
  /** When each sample was taken, in any unit. Absent, they were taken evenly in the order listed. */
  time?: Float64Array;
  /** Inverse variances, above 0 and on any scale. */
  weight?: Float64Array;
  /** Not 0 for a visit to the axis. */
  boresight?: Float64Array;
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
  const { u, v, range, time, weight, boresight } = samples;
  return {
    u,
    v,
    ...(range && { rangeM: range }),
    ...(time && { time }),
    ...(weight && { weight }),
    ...(boresight && { boresight }),
    ...co,
    warnings,
  };
}

/** The field that a reflector scenario measures. Lost samples are left out. */
export async function simulate(source: ScenarioSource, { draw = 0 }: SimulateOptions = {}): Promise<Field> {
  const scenario = asReflector(await loadScenario(source));
  const { measured, warnings } = await simulateDraw(scenario, { draw, memo: createMemo(), monitor: silentMonitor });
  return published(withoutLostSamples(measured), warnings);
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
  const { field, scan, warnings, repeatWarnings } = await readMeasured(
    path,
    asReflector(await loadScenario(source)),
    {},
  );
  return asScanned ? published(scan, warnings) : published(field, [...warnings, ...repeatWarnings]);
}
