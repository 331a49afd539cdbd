// Writes the manual's scenario reference from the schema, so that the two cannot disagree.
import { readFileSync } from 'node:fs';
import { transform } from 'esbuild';

const INTRODUCTION = `<!-- Generated from schema/parts by "npm run generate". -->

# Scenario reference

A scenario is a JSON or YAML file. \`holodish init\` writes a commented one, whose first line points an editor at
[the schema](../schema/scenario.schema.json). Keys carry their units, and those in **bold** are required. A \`file\` is
found relative to the scenario. [Conventions](conventions.md) has the frames and signs.`;

const SIGNS = { minimum: '≥', exclusiveMinimum: '>', maximum: '≤', exclusiveMaximum: '<' };
const WORDS = { integer: 'whole number', string: 'text', boolean: 'true or false', object: 'map' };

const table = (headings, rows) =>
  [headings, headings.map(() => '---'), ...rows]
    .map((row) => `| ${row.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`)
    .join('\n');

async function reflectorMetrics() {
  const { code } = await transform(readFileSync('scoring/reflector/metrics.ts', 'utf8'), { loader: 'ts' });
  return (await import(`data:text/javascript,${encodeURIComponent(code)}`)).REFLECTOR_METRICS;
}

export async function scenarioReference({ oneOf, definitions }) {
  const nameOf = ({ $ref }) => $ref?.split('/').pop();
  const titleOf = (name) => name.replace(/Spec$/, '');
  const hasSection = ({ properties, oneOf: branches }) =>
    properties || branches?.some((branch) => definitions[nameOf(branch)]?.properties);
  const listed = new Set();

  /** What a value may be. Each definition that this links to gets a section. */
  function valueOf(node) {
    const name = nameOf(node);
    if (name && !hasSection(definitions[name])) return valueOf(definitions[name]);
    if (name) return listed.add(name) && `[${titleOf(name)}](#${titleOf(name).toLowerCase()})`;
    if (node.oneOf) return node.oneOf.map(valueOf).join('; or ');
    if (node.enum ?? node.const) return (node.enum ?? [node.const]).map((choice) => `\`${choice}\``).join(', ');
    if (node.type === 'array')
      return `list of ${node.minItems && node.minItems === node.maxItems ? `${node.minItems} × ` : ''}${node.items ? valueOf(node.items) : 'values'}`;
    if (node.additionalProperties) return `map to ${valueOf(node.additionalProperties)}`;
    const limits = Object.keys(SIGNS).flatMap((key) => (key in node ? `${SIGNS[key]} ${node[key]}` : []));
    return [WORDS[node.type] ?? node.type ?? 'any value', limits.join(', ')].join(' ').trim();
  }

  function sectionsOf(name) {
    const before = new Set(listed);
    const { description = '', properties, required = [] } = definitions[name];
    const keys = Object.entries(properties ?? {}).filter(([key]) => key !== '$schema');
    const rows = keys.map(([key, node]) => {
      const own = definitions[nameOf(node)];
      return [
        required.includes(key) ? `**\`${key}\`**` : `\`${key}\``,
        valueOf(node),
        node.description ?? own?.description ?? '',
      ];
    });
    const body = properties ? table(['Key', 'Value', 'Meaning'], rows) : `One of: ${valueOf(definitions[name])}.`;
    const heading = `${oneOf.some((kind) => nameOf(kind) === name) ? '##' : '###'} ${titleOf(name)}`;
    return [heading, description, body, ...[...listed].filter((other) => !before.has(other)).flatMap(sectionsOf)];
  }

  const kinds = `There are ${oneOf.length} kinds: ${oneOf.map(valueOf).join(', ')}.`;
  const metrics = Object.entries(await reflectorMetrics()).map(([name, meaning]) => [`\`${name}\``, meaning]);
  return [
    INTRODUCTION,
    kinds,
    ...oneOf.map(nameOf).flatMap(sectionsOf),
    '## Reflector metrics',
    'Means are weighted by area. A metric that a case does not have, such as `rmsUMm` when every panel is displaced, is left out, and an expectation on it fails. A panel counts as displaced when any of it has moved by a millionth of the largest displacement.',
    table(['Metric', 'Meaning'], metrics),
  ].join('\n\n');
}
