import { choicesFor, nearMatch } from '../../model/near-match.js';
import { KIND_NAMES } from '../kinds.js';
import { keyName, type KeyPath } from './key-paths.js';
import { keysBySection, type SchemaError, validators } from './validator.built.js';

export interface SchemaFault {
  path: KeyPath;
  message: string;
}

const SCENARIO_VERSION = 1;

const TYPE_NAMES: Record<string, string> = {
  number: 'a number',
  integer: 'a whole number',
  string: 'text',
  boolean: 'true or false',
  array: 'a list',
  object: 'a set of keys and values',
};
const COMPARISONS: Record<string, string> = { '>': 'above', '>=': 'of at least', '<': 'below', '<=': 'of at most' };

function shown(value: unknown): string {
  const text = value === null || value === undefined ? 'nothing' : JSON.stringify(value);
  return text.length > 60 ? `${text.slice(0, 60)}…` : text;
}

function unknownKeyAdvice(key: string, known: string[], kind: string): string {
  if (/^\d+$/.test(key)) return 'write a decimal with a point, not a comma';
  const home = kind === 'reflector' ? keysBySection.find(([, keys]) => keys.includes(key))?.[0] : undefined;
  if (home === undefined || nearMatch(key, known)) return choicesFor(key, known);
  return `it belongs ${home ? `under ${home}` : 'at the top level'}`;
}

function faultOf(
  { keyword, instancePath, params, data, parentSchema, message }: SchemaError,
  kind: string,
): SchemaFault {
  const path: KeyPath = instancePath
    .split('/')
    .slice(1)
    .map((key) => (/^\d+$/.test(key) ? Number(key) : key));
  const expected = (what: string): SchemaFault => ({ path, message: `expected ${what}, found ${shown(data)}` });
  switch (keyword) {
    case 'additionalProperties': {
      const key = String(params.additionalProperty);
      const known = Object.keys(parentSchema.properties ?? {}).filter((name) => name !== '$schema');
      return { path: [...path, key], message: `unknown key; ${unknownKeyAdvice(key, known, kind)}` };
    }
    case 'required': {
      const key = String(params.missingProperty);
      const choices = parentSchema.properties?.[key]?.enum;
      const misspelt = nearMatch(key, Object.keys(data as object));
      const hint = choices
        ? `; expected one of ${choices.join(', ')}${misspelt ? ` (is "${misspelt}" meant to be "${key}"?)` : ''}`
        : '';
      return { path: [...path, key], message: `missing, and required${hint}` };
    }
    case 'enum':
      return {
        path,
        message: `found ${shown(data)}; ${choicesFor(typeof data === 'string' ? data : '', params.allowedValues as string[])}`,
      };
    case 'const':
      return expected(shown(params.allowedValue));
    case 'type':
      return expected(
        [params.type as string | string[]]
          .flat()
          .map((type) => TYPE_NAMES[type])
          .join(' or '),
      );
    case 'minimum':
    case 'maximum':
    case 'exclusiveMinimum':
    case 'exclusiveMaximum':
      return expected(`a number ${COMPARISONS[String(params.comparison)]} ${String(params.limit)}`);
    case 'minItems':
    case 'maxItems':
      return expected(`a list of at ${keyword === 'minItems' ? 'least' : 'most'} ${String(params.limit)}`);
    case 'pattern':
      return expected((parentSchema.description ?? '').replace(/^U/, 'u').replace(/\. [A-Z].*/, ''));
    default:
      return { path, message };
  }
}

/** Every way in which the data depart from the schema, misspelt keys first since they explain the rest. */
export function schemaFaults(data: unknown): SchemaFault[] {
  if (typeof data !== 'object' || data === null || Array.isArray(data)) {
    return [{ path: [], message: `expected a scenario, with keys such as version and antenna, found ${shown(data)}` }];
  }
  const { kind = 'reflector', version } = data as { kind?: unknown; version?: unknown };
  if (typeof version === 'number' && version > SCENARIO_VERSION) {
    return [
      { path: ['version'], message: `expected ${SCENARIO_VERSION}, found ${version}, which needs a newer holodish` },
    ];
  }
  const name = KIND_NAMES.find((known) => known === kind);
  if (!name)
    return [
      {
        path: ['kind'],
        message: `found ${shown(kind)}; ${choicesFor(typeof kind === 'string' ? kind : '', KIND_NAMES)}`,
      },
    ];
  const validate = validators[name];
  if (validate(data)) return [];
  const errors = (validate.errors ?? []).filter(({ keyword }) => keyword !== 'if');
  const isUnknown = ({ keyword }: SchemaError): number => Number(keyword === 'additionalProperties');
  const faults = errors.sort((a, b) => isUnknown(b) - isUnknown(a)).map((error) => faultOf(error, name));
  return faults.filter(({ path }, i) => faults.findIndex((other) => keyName(other.path) === keyName(path)) === i);
}
