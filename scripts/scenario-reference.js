// Writes the manual's scenario reference from the schema, so that the two cannot disagree.
import { readdirSync, readFileSync } from 'node:fs';

const INTRODUCTION = `<!-- Generated from schema/parts by "npm run generate". -->

# Scenario reference

A scenario is a JSON or YAML file that describes an antenna, its faults, a measurement, and what to do with the data.
\`holodish init\` writes a commented one, whose first line points an editor at [the schema](../schema/scenario.schema.json).

This page lists every key, and then [every metric](#metrics). A key's name ends in its unit, as in \`diameterM\`, and keys in
**bold** are required. A \`file\` is found relative to the scenario. [Conventions](conventions.md) has the frames and signs, and
the [glossary](how-holography-works.md#glossary) explains the terms. The papers that are named here by their authors are listed
under [Sources](how-holography-works.md#sources).`;

const METRICS_INTRODUCTION = `## Metrics

A metric is a named figure in \`result.json\`. A scenario's \`expect\` can set limits on the metrics of its own kind: reflector,
cylinder or line. Two other sets of figures have pages of their own: the
[fitted terms](measured-data.md#remove-what-is-not-the-surface), and the
[antenna's figures](simulator.md#the-antennas-figures) that \`simulate\` prints.`;

/** Each table of metrics: its heading, the folder and the name of the constant that holds it, and what it is for. */
const METRICS = [
  [
    'Reflector metrics',
    'scoring/reflector',
    'REFLECTOR_METRICS',
    'These come from `run`, `reconstruct`, `golden` and `sweep`. Means are weighted by area. A metric that a case does not have, such as `rmsUMm` when every panel is displaced, is left out, and an expectation on it fails. The metrics whose names start with `test` are taken over the displaced panels. A panel counts as displaced when any part of it has moved by a millionth of the largest displacement.',
  ],
  [
    'Metrics of a plan',
    'studies/bound',
    'BOUND_METRICS',
    'These come from `holodish bound`, for a map with phase. See [Planning](planning.md).',
  ],
  [
    'Metrics of a plan without phase',
    'studies/bound',
    'POWER_BOUND_METRICS',
    'These come from `holodish bound`, for [maps of power](power-maps.md#choose-the-defocus).',
  ],
  [
    'Metrics of a comparison',
    'harness/reflector',
    'COMPARISON_METRICS',
    'These come from [`holodish compare`](measured-data.md#compare-before-and-after).',
  ],
  [
    'Cylinder metrics',
    'scoring',
    'CYLINDER_METRICS',
    'These come from a [cylindrical scan](cylinder.md). `holodish multipole` gives those that need no true field.',
  ],
  [
    'Line metrics',
    'harness/line',
    'LINE_METRICS',
    'These come from a [line of sources](validation.md#minimum-extension).',
  ],
];

const SIGNS = { minimum: '≥', exclusiveMinimum: '>', maximum: '≤', exclusiveMaximum: '<' };
const WORDS = { integer: 'whole number', string: 'text', boolean: 'true or false', object: 'map' };

const table = (headings, rows) =>
  [headings, headings.map(() => '---'), ...rows]
    .map((row) => `| ${row.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`)
    .join('\n');

/** Reads the constant alone. Its module cannot be imported, since the build needs what this script generates. */
async function meaningsOf(folder, name) {
  const declaration = new RegExp(`const ${name}\\b[^=]*= (\\{[^]*?\\n\\})`);
  const literal = readdirSync(folder)
    .filter((file) => file.endsWith('.ts'))
    .map((file) => declaration.exec(readFileSync(`${folder}/${file}`, 'utf8'))?.[1])
    .find(Boolean);
  if (!literal) throw new Error(`No file in ${folder} declares ${name}.`);
  return (await import(`data:text/javascript,${encodeURIComponent(`export default ${literal}`)}`)).default;
}

async function metricsSection([heading, folder, name, introduction]) {
  const rows = Object.entries(await meaningsOf(folder, name)).map(([metric, meaning]) => [`\`${metric}\``, meaning]);
  return [`### ${heading}`, introduction, table(['Metric', 'Meaning'], rows)].join('\n\n');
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
  return [
    INTRODUCTION,
    kinds,
    ...oneOf.map(nameOf).flatMap(sectionsOf),
    METRICS_INTRODUCTION,
    ...(await Promise.all(METRICS.map(metricsSection))),
  ].join('\n\n');
}
