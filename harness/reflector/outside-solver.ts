import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { writeField } from '../../formats/field-files.js';
import { toJson } from '../../formats/json.js';
import { readSurface } from '../../formats/surface-file.js';
import { InputError, within } from '../../model/input-error.js';
import { describeAntenna } from '../../model/presets.js';
import type { ReflectorScenario } from '../../model/scenario.generated.js';
import { polarizationOf, type Setup } from '../../model/setup.js';
import { GHZ } from '../../model/units.js';
import { makeFolder, onFile, readBytes, writeFiles } from '../../platform/files.js';
import { runToEnd, shellWord } from '../../platform/shell.js';
import type { Reconstruction } from '../../reconstruct/5-methods/method.js';
import { noiseAsGiven } from '../../reconstruct/6-errors/stated-noise.js';
import { EXTERNAL } from '../../scoring/expectations.js';
import type { Solver } from '../kind.js';
import { assess, type InversionCase, type MethodOutcome } from './analyse.js';
import { declaredSampling } from './setup.js';

const DEFAULT_TIMEOUT_SECONDS = 600;

/** Only what an observer knows, spelt out in full. Even a name or an expectation could give the truth away. */
function observerScenario(
  { version, antenna, frequencyGHz, measurement = {} }: ReflectorScenario,
  { feed, pivotZ }: Setup,
): ReflectorScenario {
  return {
    version,
    antenna: describeAntenna(antenna),
    frequencyGHz,
    feed: { ...feed, polarization: polarizationOf(feed), offsetM: feed.offsetM ?? [0, 0, 0] },
    measurement: { ...declaredSampling(measurement), pivotZM: pivotZ },
  };
}

/** Runs the solver on the files in `folder`, and gives its map or the reason that there is none. */
async function solve(
  folder: string,
  { command, timeoutSeconds = DEFAULT_TIMEOUT_SECONDS }: Solver,
  setup: Setup,
): Promise<Omit<Reconstruction, 'errors'> | string> {
  const paths: Record<string, string> = {
    field: join(folder, 'field.csv'),
    scenario: join(folder, 'scenario.json'),
    out: join(folder, 'out'),
  };
  makeFolder(paths.out);
  const failure = await runToEnd(
    command.replace(/\{(field|scenario|out)\}/g, (_, name: string) => shellWord(paths[name])),
    timeoutSeconds,
  );
  if (failure) return failure;
  const surface = join(paths.out, 'surface.csv');
  if (!existsSync(surface)) return 'the solver wrote no surface.csv into {out}';
  try {
    const { map, warnings } = within("the solver's surface.csv is malformed", () =>
      readSurface(readBytes(surface), setup.antenna),
    );
    return { map, warnings, terms: {}, metrics: { mapPoints: map.dz.length }, errorModes: () => [] };
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
}

/** Scores an outside program on one field, exactly as our own methods are scored. */
export async function analyseSolver(
  subject: InversionCase,
  scenario: ReflectorScenario,
  solver: Solver,
  detailed: boolean,
): Promise<MethodOutcome> {
  const { observation, values, snr } = subject.given;
  const { setup, samples } = observation;
  const about = { frequency: scenario.frequencyGHz * GHZ, polarization: polarizationOf(setup.feed) };
  const field = await writeField({ samples, co: values }, 'field.csv', about);
  const folder = onFile('write in', tmpdir(), () => mkdtempSync(join(tmpdir(), 'holodish-')));
  try {
    writeFiles(folder, { 'field.csv': field, 'scenario.json': toJson(observerScenario(scenario, setup)) });
    const found = await solve(folder, solver, setup);
    if (typeof found === 'string')
      return { result: { method: EXTERNAL, label: EXTERNAL, metrics: {}, fit: {}, warnings: [], failure: found } };
    const errors = { noise: noiseAsGiven(snr, subject.given) ?? 0 };
    const inverted = {
      observation,
      measured: { values, errors },
      reconstruction: { ...found, errors },
      darkPanels: [],
    };
    return assess(subject, { method: EXTERNAL }, inverted, detailed);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
