// The two ways to ask an outside solver. Both end in the same answer.
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { writeField } from '../../formats/field-files.js';
import { toJson } from '../../formats/json.js';
import { type PanelRow, readPanels, readSurface } from '../../formats/surface-file.js';
import { InputError, within } from '../../model/input-error.js';
import type { FieldMap } from '../../model/samples.js';
import type { ReflectorScenario } from '../../model/scenario.generated.js';
import { polarizationOf } from '../../model/setup.js';
import { GHZ, MM } from '../../model/units.js';
import { makeFolder, onFile, readBytes, writeFiles } from '../../platform/files.js';
import { runToEnd, withPaths } from '../../platform/shell.js';
import type { LoosePoints } from '../../scoring/reflector/outside-map.js';
import type { AnySolver, Solver, SolverAnswer, SolverFunction } from '../solver.js';
import { publishedField } from './published-field.js';

const DEFAULT_TIMEOUT_SECONDS = 600;

export interface Answer {
  points: LoosePoints;
  /** Names a point for an error. */
  placeOf: (point: number) => string;
  panels?: PanelRow[];
  claims?: string[];
}

function readAnswer(out: string): Answer {
  const read = <T>(name: string, parse: (bytes: Uint8Array) => T): T | undefined =>
    existsSync(join(out, name))
      ? within(`the solver's ${name} is malformed`, () => parse(readBytes(join(out, name))))
      : undefined;
  const surface = read('surface.csv', readSurface);
  if (!surface) throw new InputError('the solver wrote no surface.csv into {out}');
  return {
    points: surface,
    placeOf: (point) => `the solver's surface.csv is malformed: line ${surface.lines[point]}`,
    // A file of that name may serve the solver's own ends, and is read only if it holds error bars.
    panels: read('panels.csv', (bytes) =>
      /sigma_/.test(new TextDecoder().decode(bytes)) ? readPanels(bytes) : undefined,
    ),
    claims: read('claims.txt', (bytes) =>
      new TextDecoder()
        .decode(bytes)
        .split(/[\s,]+/)
        .filter(Boolean),
    ),
  };
}

async function askCommand(
  { command, timeoutSeconds = DEFAULT_TIMEOUT_SECONDS }: Solver,
  field: FieldMap,
  scenario: ReflectorScenario,
): Promise<Answer | string> {
  const about = { frequency: scenario.frequencyGHz * GHZ, polarization: polarizationOf(scenario.feed!) };
  const files = { 'field.csv': await writeField(field, 'field.csv', about), 'scenario.json': toJson(scenario) };
  const folder = onFile('write in', tmpdir(), () => mkdtempSync(join(tmpdir(), 'holodish-')));
  try {
    const paths = {
      field: join(folder, 'field.csv'),
      scenario: join(folder, 'scenario.json'),
      out: join(folder, 'out'),
    };
    writeFiles(folder, files);
    makeFolder(paths.out);
    return (await runToEnd(withPaths(command, paths), timeoutSeconds)) ?? orReason(() => readAnswer(paths.out));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** What `work` gives, or the message of the input error that it raises. */
export function orReason<T>(work: () => T): T | string {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
}

/** Checks what a program has handed over, which may be anything. */
export function answerOf(given: SolverAnswer): Answer {
  const { surface, panels, claims } =
    given instanceof Object && 'surface' in given ? given : { surface: given, panels: undefined, claims: undefined };
  const [x, y, dz] = (['xM', 'yM', 'dzMm'] as const).map((name) => {
    if (!(surface?.[name]?.length > 0) || surface[name].length !== surface.xM.length)
      throw new InputError(
        `expected a map { xM, yM, dzMm } of three lists of one length, but ${name} is not such a list`,
      );
    return Float64Array.from(surface[name], (value) => (typeof value === 'number' ? value : NaN));
  });
  if (!Array.isArray(panels ?? []) || !Array.isArray(claims ?? []))
    throw new InputError('expected panels and claims to be lists');
  return {
    points: { x, y, dz: dz.map((value) => value * MM) },
    placeOf: (point) => `point ${point} of the map`,
    panels,
    claims,
  };
}

async function askFunction(
  solve: SolverFunction,
  field: FieldMap,
  scenario: ReflectorScenario,
): Promise<Answer | string> {
  let given: SolverAnswer;
  try {
    // Copies, since the solver may write into what it is given.
    given = await solve(structuredClone(publishedField(field, [])), structuredClone(scenario));
  } catch (error) {
    return `the solver threw ${String(error)}`;
  }
  return orReason(() => within("the solver's answer", () => answerOf(given)));
}

/** The solver's answer, or the reason that there is none. */
export function ask(solver: AnySolver, field: FieldMap, scenario: ReflectorScenario): Promise<Answer | string> {
  return typeof solver === 'function' ? askFunction(solver, field, scenario) : askCommand(solver, field, scenario);
}
