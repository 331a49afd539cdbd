import { type FieldFile, readField, type ReadOptions } from '../../formats/field-files.js';
import { rimRadius } from '../../model/antenna.js';
import { type FieldMap, pickSamples, type Samples } from '../../model/samples.js';
import type { ReflectorScenario } from '../../model/scenario.generated.js';
import { DEGREE, GHZ, SPEED_OF_LIGHT, toDb } from '../../model/units.js';
import { inStageAsync } from '../../numerics/basics/stages.js';
import { readBytes } from '../../platform/files.js';
import { estimateNoise } from '../../reconstruct/2-calibration/noise-level.js';
import { scanOrderOf } from '../../reconstruct/2-calibration/scan-order.js';
import { bandLimitOf } from '../../reconstruct/3-resampling/kriging.js';
import { RESULT_VERSION } from '../../scoring/result.js';
import { readMeasured } from '../reflector/read-measured.js';
import { setupOf } from '../reflector/setup.js';
import { measureBeam, type MeasuredBeam } from './beam.js';
import { gridFigures, type GridFigures, sineToDegrees } from './grid.js';
import { type Sampling, samplingOf, usualSpacing } from './sampling.js';

/** What was understood of a field file. */
export interface Inspection {
  version: typeof RESULT_VERSION;
  file: string;
  understood: string[];
  frequencyGHz?: number;
  grid: GridFigures;
  /** The strongest sample. Its level is in dBi if the file holds F. */
  peak: { levelDb: number; phaseDeg: number; uDeg: number; vDeg: number };
  /** These two are absent where the samples cannot tell. */
  beam?: MeasuredBeam;
  snrDb?: number;
  warnings: string[];
}

export interface InspectedField {
  inspection: Inspection;
  field: FieldMap;
  /** The directions in the order in which they were taken. */
  path: Samples;
  sampling: Sampling;
}

/** Without a scenario, the dish is taken to be this part of the largest that the step allows. */
const USUAL_FILL = 0.92;
/** A step that is found from a file's rounded directions may be this much too long. */
const STEP_ROUNDING = 1e-3;

function peakSample({ samples: { u, v }, co: { re, im } }: FieldMap): Inspection['peak'] {
  let at = 0;
  for (let i = 1; i < re.length; i++) if (re[i] ** 2 + im[i] ** 2 > re[at] ** 2 + im[at] ** 2) at = i;
  return {
    levelDb: toDb(Math.hypot(re[at], im[at])),
    phaseDeg: Math.atan2(im[at], re[at]) / DEGREE,
    uDeg: sineToDegrees(u[at]),
    vDeg: sineToDegrees(v[at]),
  };
}

function elevationOf(scenario?: ReflectorScenario): number {
  const grid = scenario?.measurement?.grid;
  return grid?.type === 'azel' ? grid.elevationDeg * DEGREE : 0;
}

async function read(
  path: string,
  options: ReadOptions,
  scenario?: ReflectorScenario,
): Promise<FieldFile & { scan: FieldMap }> {
  const file = scenario
    ? { ...(await readMeasured(path, scenario, options)), frequency: scenario.frequencyGHz * GHZ }
    : await readField(readBytes(path), path, { ...options, withoutScenario: true });
  return {
    ...file,
    frequency: file.frequency ?? options.frequency,
    warnings: [...file.warnings, ...file.repeatWarnings],
  };
}

/** Reads a field as `reconstruct` would, if there is a scenario, and describes it. */
export async function inspectField(
  path: string,
  options: ReadOptions,
  scenario?: ReflectorScenario,
): Promise<InspectedField> {
  const { field, scan, frequency, elevation, understood, warnings } = await inStageAsync('Reading the map', () =>
    read(path, options, scenario),
  );
  const { samples, co } = field;
  const setup = scenario && setupOf(scenario);
  const sampling = samplingOf(samples, elevation ?? options.elevation ?? elevationOf(scenario));
  const grid = gridFigures(samples, sampling, frequency && SPEED_OF_LIGHT / frequency);
  const peak = peakSample(field);
  const band = setup
    ? bandLimitOf({ setup, samples })
    : { samples, bandwidth: (USUAL_FILL * Math.PI) / usualSpacing(samples, 4) };
  // Between cuts or circles the samples lie far apart, but the step along θ still suits the dish.
  const bandwidth =
    setup || !('runs' in sampling) ? band.bandwidth : (USUAL_FILL * Math.PI) / (grid.stepDeg[0] * DEGREE);
  const noise = estimateNoise(band, co);
  const diameter = setup ? 2 * rimRadius(setup.antenna) : 0;
  if (diameter > (1 + STEP_ROUNDING) * (grid.largestDiameterM ?? Infinity))
    warnings.push(
      `the step is too coarse for the scenario's ${diameter} m dish, so its aperture aliases: opposite edges of the dish overlap in the map. Check the unit of the angles, or sample at steps under λ/D`,
    );
  const snrDb = noise ? peak.levelDb - toDb(noise) : undefined;
  const frequencyGHz = frequency && frequency / GHZ;
  return {
    inspection: {
      version: RESULT_VERSION,
      file: path,
      understood,
      frequencyGHz,
      grid,
      peak,
      beam: measureBeam(field, bandwidth),
      snrDb,
      warnings,
    },
    field,
    path: pickSamples(scan.samples, scanOrderOf(scan.samples).order),
    sampling,
  };
}
