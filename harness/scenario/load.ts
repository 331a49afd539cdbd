import { basename, dirname, extname } from 'node:path';
import { InputError, within, withinAsync } from '../../model/input-error.js';
import type { Scenario } from '../../model/scenario.generated.js';
import { readBytes } from '../../platform/files.js';
import { kindOf } from '../kinds.js';
import { refuseFileName } from '../reserved-names.js';
import { checkExpectations } from './check-expectations.js';
import { keyName } from './key-paths.js';
import { type ParsedText, parseScenarioText } from './parse.js';
import { schemaFaults } from './schema-faults.js';
import { checkSweep } from './sweep-axes.js';

/** A scenario that has passed every check, has a name, and holds the contents of any file that it named. */
export type Checked<S extends Scenario = Scenario> = S & { name: string };

const MOST_FAULTS_SHOWN = 8;

/** A name that is safe as a folder's, from a file's. */
function nameFromPath(path: string): string {
  return (
    basename(path, extname(path))
      .replace(/[^A-Za-z0-9._+-]+/g, '-')
      .replace(/^[^A-Za-z0-9]+/, '')
      .slice(0, 100) || 'scenario'
  );
}

/** The name that a scenario file has, or would have if it could be loaded. */
export function likelyName(path: string): string {
  try {
    const bytes = readBytes(path);
    const stated = nameIn(bytes);
    return typeof stated === 'string' && /^[A-Za-z0-9][\w.+-]*$/.test(stated) ? stated : nameFromPath(path);
  } catch {
    return nameFromPath(path);
  }
}

function nameIn(bytes: Uint8Array): unknown {
  try {
    return (parseScenarioText(bytes).data as Scenario).name;
  } catch {
    return /(?:^|[{,])\s*"?name"?\s*:\s*["']?([\w.+-]+)/m.exec(new TextDecoder().decode(bytes))?.[1];
  }
}

function requireSchema(data: unknown, lineOf?: ParsedText['lineOf']): Scenario {
  const faults = schemaFaults(data);
  if (faults.length === 0) return data as Scenario;
  const lines = faults.slice(0, MOST_FAULTS_SHOWN).map(({ path, message }) => {
    const line = lineOf?.(path);
    return [line && `line ${line}`, keyName(path), message].filter(Boolean).join(': ');
  });
  if (faults.length > lines.length) lines.push(`and ${faults.length - lines.length} more`);
  throw new InputError(lines.length > 1 ? [`${faults.length} faults`, ...lines].join('\n  ') : lines[0]);
}

async function checkBeyondSchema(valid: Scenario, folder: string, name: string): Promise<Checked> {
  const kind = await kindOf(valid);
  const scenario = (await kind.inlineFiles?.(valid, folder)) ?? valid;
  refuseFileName('name', scenario.name ?? name);
  kind.check(scenario);
  checkExpectations(scenario, kind);
  checkSweep(scenario);
  return { ...scenario, name: scenario.name ?? name };
}

/**
 * Checks a scenario given as data, against the schema and against physics.
 * @param folder Where the files that it names are. Default: the current folder.
 * @throws InputError naming the key at fault.
 */
export async function checkScenario(data: unknown, folder: string = '.'): Promise<Checked> {
  return checkBeyondSchema(requireSchema(data), folder, 'scenario');
}

function readWithLines(path: string): { valid: Scenario; lineOf: ParsedText['lineOf'] } {
  const bytes = readBytes(path);
  return within(path, () => {
    const { data, lineOf } = parseScenarioText(bytes);
    return { valid: requireSchema(data, lineOf), lineOf };
  });
}

/** Reads a scenario file as it is written, checked against the schema alone. */
export function readScenario(path: string): Scenario {
  return readWithLines(path).valid;
}

/** Puts the line in front of a message that starts with keys, such as `antenna: rings[1] …`. */
function withLine(error: unknown, lineOf: ParsedText['lineOf']): unknown {
  if (!(error instanceof InputError)) return error;
  const keys = /^(?:[\w.[\]]+: )+(?:\w+\[\d+\])?/.exec(error.message)?.[0].match(/\w+/g) ?? [];
  const line = lineOf(keys.map((key) => (/^\d+$/.test(key) ? Number(key) : key)));
  return line ? new InputError(`line ${line}: ${error.message}`) : error;
}

/**
 * Reads and checks a JSON or YAML scenario file.
 * @throws InputError naming the file, the line and the key at fault.
 */
export async function loadScenario(path: string): Promise<Checked> {
  const { valid, lineOf } = readWithLines(path);
  return withinAsync(path, () =>
    checkBeyondSchema(valid, dirname(path), nameFromPath(path)).catch((error: unknown) => {
      throw withLine(error, lineOf);
    }),
  );
}
