// Writes the files that derive from schema/parts. With --check it writes nothing and fails if one is stale.
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { compile } from 'json-schema-to-typescript';
import { format, resolveConfig } from 'prettier';
import { parse } from 'yaml';
import { scenarioReference } from './scenario-reference.js';

/** Joins the parts, and closes every object so that a misspelt key is an error. */
function assembleSchema() {
  const close = (_key, value) =>
    value?.type === 'object' && value.properties ? { additionalProperties: false, ...value } : value;
  const parts = readdirSync('schema/parts').map((name) =>
    parse(readFileSync(`schema/parts/${name}`, 'utf8'), close, { merge: true }),
  );
  const definitions = Object.assign({}, ...parts);
  const kinds = Object.keys(definitions).filter((name) => definitions[name].properties?.kind?.const);
  return {
    $schema: 'http://json-schema.org/draft-07/schema#',
    title: 'Scenario',
    description: 'A holodish scenario.',
    oneOf: kinds.reverse().map((name) => ({ $ref: `#/definitions/${name}` })),
    definitions,
  };
}

// A description beside a reference would make the generator copy the type under a numbered name.
const bareReferences = (_key, value) => (value?.$ref ? { $ref: value.$ref } : value);

const schema = assembleSchema();
const outputs = {
  'schema/scenario.schema.json': JSON.stringify(schema),
  'docs/scenarios.md': await scenarioReference(schema),
  'model/scenario.generated.ts': await compile(JSON.parse(JSON.stringify(schema, bareReferences)), 'Scenario', {
    bannerComment: '// Generated from schema/parts by `npm run generate`.',
    ignoreMinAndMaxItems: true,
    format: false,
  }),
};

for (const [path, text] of Object.entries(outputs)) {
  const formatted = await format(text, { ...(await resolveConfig(path)), filepath: path });
  if (existsSync(path) && readFileSync(path, 'utf8') === formatted) continue;
  if (process.argv.includes('--check')) {
    console.error(`${path} is stale: run "npm run generate".`);
    process.exitCode = 1;
  } else {
    writeFileSync(path, formatted);
  }
}
