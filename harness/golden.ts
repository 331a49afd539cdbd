import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { toJson } from '../formats/json.js';
import { InputError, within } from '../model/input-error.js';
import type { Metrics } from '../model/metrics.js';
import { readBytes, writeWhole } from '../platform/files.js';
import { briefValue, type Check } from '../scoring/checks.js';
import { EXTERNAL } from '../scoring/expectations.js';
import { fitFigures, type ScenarioResult } from '../scoring/result.js';
import { parseScenarioText } from './scenario/parse.js';

const GOLDEN_VERSION = 1;
const STORED_DIGITS = 8;
const GOLDEN_SUFFIX = '.golden.json';

/** A figure has moved when it differs from the golden's by more than absolute + relative × the golden's size. */
interface Tolerance {
  relative: number;
  absolute: number;
}

/** Wide enough for a change of algorithm within the simulator's tolerance, and far below any change of method. */
const DEFAULT_TOLERANCE: Tolerance = { relative: 1e-3, absolute: 1e-5 };

interface Golden {
  version: number;
  scenario: string;
  tolerance: Tolerance;
  /** Metrics and fitted terms, by the method's label. */
  results: Record<string, Metrics>;
}

/** A figure that is not what the golden holds. Null stands for one that is absent on that side. */
export interface MovedFigure {
  method: string;
  metric: string;
  golden: number | null;
  value: number | null;
  allowed: number;
}

export function goldenPath(folder: string, name: string): string {
  return join(folder, name + GOLDEN_SUFFIX);
}

function figuresOf({ results }: ScenarioResult): Golden['results'] {
  const entries = results.map(({ label, metrics, fit }): [string, Metrics] => {
    // Error bars come only with a report, which a golden must not depend on.
    const terms = fitFigures(fit).filter(([name]) => !name.includes('Sigma'));
    const rounded = [...Object.entries(metrics), ...terms].map(
      ([name, value]) => [name, Number(value.toPrecision(STORED_DIGITS))] as const,
    );
    return [label, Object.fromEntries(rounded)];
  });
  return Object.fromEntries(entries);
}

function readGolden(path: string): Golden {
  const bytes = readBytes(path);
  return within(path, () => {
    const { version, tolerance, results } = (parseScenarioText(bytes).data ?? {}) as Partial<Golden>;
    if (typeof version === 'number' && version > GOLDEN_VERSION)
      throw new InputError(`version ${version} needs a newer holodish`);
    const isNumbers = (value: unknown): boolean =>
      value instanceof Object && Object.values(value).every(Number.isFinite);
    const isWhole =
      isNumbers([tolerance?.relative, tolerance?.absolute]) &&
      results instanceof Object &&
      Object.values(results).every(isNumbers);
    if (version !== GOLDEN_VERSION || !isWhole) {
      throw new InputError(
        'not a golden: expected version, tolerance { relative, absolute } and results with numbers; delete it and run with --update',
      );
    }
    return { version, tolerance, results } as Golden;
  });
}

/** What moved since the golden was written, or nothing if there is no golden. */
export function compareWithGolden(result: ScenarioResult, folder: string): MovedFigure[] | undefined {
  const path = goldenPath(folder, result.scenario);
  if (!existsSync(path)) return undefined;
  const { tolerance, results: before } = readGolden(path);
  const now = figuresOf(result);
  const keysOf = (...sides: (object | undefined)[]): string[] => [
    ...new Set(sides.flatMap((side) => Object.keys(side ?? {}))),
  ];
  return keysOf(before, now).flatMap((method) =>
    // A metric that a later release adds is no change, so goldens outlive upgrades. A new method is one.
    keysOf(before[method] ?? now[method]).flatMap((metric) => {
      const [golden, value] = [before[method]?.[metric] ?? null, now[method]?.[metric] ?? null];
      const allowed = tolerance.absolute + tolerance.relative * Math.abs(golden ?? 0);
      return golden !== null && value !== null && Math.abs(value - golden) <= allowed
        ? []
        : [{ method, metric, golden, value, allowed }];
    }),
  );
}

function describeMove({ method, metric, golden, value, allowed }: MovedFigure): string {
  const change = `${method} ${metric}: ${briefValue(golden)} -> ${briefValue(value)}`;
  if (golden === null || value === null) return change;
  const percent = golden ? ` (${((100 * (value - golden)) / Math.abs(golden)).toPrecision(3)} %)` : '';
  return `${change}, moved by ${briefValue(value - golden)}${percent} where ${briefValue(allowed)} is allowed`;
}

/** Writes a result as its scenario's golden. It keeps the old one's tolerance, and the figures of a solver that was not run. */
export function updateGolden(result: ScenarioResult, folder: string): void {
  const path = goldenPath(folder, result.scenario);
  const old = existsSync(path) ? readGolden(path) : undefined;
  const results = figuresOf(result);
  if (old?.results[EXTERNAL]) results[EXTERNAL] ??= old.results[EXTERNAL];
  const golden: Golden = {
    version: GOLDEN_VERSION,
    scenario: result.scenario,
    tolerance: old?.tolerance ?? DEFAULT_TOLERANCE,
    results,
  };
  writeWhole(path, toJson(golden));
}

/** `moves` is absent where the golden is. */
export function goldenCheck(moves: MovedFigure[] | undefined, path: string): Check {
  if (!moves)
    return { name: 'golden', failure: `there is no golden ${path}; write it with "holodish golden --update"` };
  const lacksSolver = moves.some(
    ({ method, metric, value }) => method === EXTERNAL && metric === 'mapPoints' && value === null,
  );
  const lines = moves.filter(({ method }) => !lacksSolver || method !== EXTERNAL).map(describeMove);
  if (lacksSolver)
    lines.push(
      `the golden holds the figures of an outside solver, and none gave a map: name it with --solver, or delete "${EXTERNAL}" from ${path}`,
    );
  return { name: 'golden', failure: lines.join('\n') || undefined };
}
