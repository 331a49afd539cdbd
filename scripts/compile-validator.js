import { readFileSync, writeFileSync } from 'node:fs';
import { Ajv } from 'ajv';
import standaloneCode from 'ajv/dist/standalone/index.js';

/**
 * Rewrites each `oneOf` so that only the branch the user meant is checked, and so only its errors are reported.
 * Branches are told apart by their `type` or `method` key, or else by their JSON type.
 */
function withSelectedBranches(node, definitions) {
  if (Array.isArray(node)) return node.map((item) => withSelectedBranches(item, definitions));
  if (node === null || typeof node !== 'object') return node;
  const { oneOf, ...rest } = Object.fromEntries(
    Object.entries(node).map(([key, value]) => [key, withSelectedBranches(value, definitions)]),
  );
  if (!oneOf) return rest;
  const branches = oneOf.map((branch) => definitions[branch.$ref?.split('/').pop()] ?? branch);
  const tagsOf = (branch, key) => branch.properties?.[key]?.enum ?? branch.properties?.[key]?.const;
  const tag = ['type', 'method'].find((key) => branches.every((branch) => tagsOf(branch, key)));
  const select = (condition) => oneOf.map((then, i) => ({ if: condition(branches[i]), then }));
  if (!tag) return { ...rest, type: branches.map(({ type }) => type), allOf: select(({ type }) => ({ type })) };
  return {
    ...rest,
    type: 'object',
    required: [tag],
    properties: { [tag]: { enum: branches.flatMap((branch) => tagsOf(branch, tag)) } },
    allOf: select((branch) => ({ type: 'object', required: [tag], properties: { [tag]: branch.properties[tag] } })),
  };
}

/** The keys of a reflector scenario's sections, by which a key at the wrong depth is told where it belongs. */
function keysBySection({ AntennaDescription, Measurement, Simulation, ReflectorScenario }) {
  const sections = {
    '': ReflectorScenario,
    antenna: AntennaDescription,
    measurement: Measurement,
    simulation: Simulation,
  };
  return Object.entries(sections).map(([name, { properties }]) => [name, Object.keys(properties)]);
}

/** Compiles one validator per kind of scenario ahead of time, which keeps Ajv out of the command's start-up. */
export function compileValidator(target) {
  const { definitions, oneOf } = JSON.parse(readFileSync('schema/scenario.schema.json', 'utf8'));
  const ajv = new Ajv({
    allErrors: true,
    verbose: true,
    strict: false,
    strictNumbers: true,
    inlineRefs: false,
    code: { source: true, esm: true },
  });
  ajv.addSchema({ definitions: withSelectedBranches(definitions, definitions) }, 'scenario');
  const kindOf = ({ $ref }) => definitions[$ref.split('/').pop()].properties.kind.const;
  const validators = Object.fromEntries(oneOf.map((branch) => [kindOf(branch), `scenario${branch.$ref}`]));
  const code = standaloneCode(ajv, validators);
  if (code.includes('require(')) throw new Error('The schema uses a keyword that needs Ajv at run time.');
  const exports = {
    validators: `{ ${Object.keys(validators).join(', ')} }`,
    keysBySection: JSON.stringify(keysBySection(definitions)),
  };
  const lines = Object.entries(exports).map(([name, value]) => `export const ${name} = ${value};`);
  writeFileSync(target, [code, ...lines, ''].join('\n'));
}
