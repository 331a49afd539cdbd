// The tables that describe a dish as it is built: its polygons, its screws and its actuators.
import { InputError } from '../model/input-error.js';
import type { ActuatorSpec, Pair, PanelSpec, ScrewSpec } from '../model/scenario.generated.js';
import { groupsOf } from '../numerics/basics/groups.js';
import { readColumns } from './table.js';
import { unusedWarnings } from './tables/table.js';
import { quoted } from './text/lines.js';

interface Read<Item> {
  list: Item[];
  warnings: string[];
}

const NAME = ['label', 'id'];
const PANEL = ['panelname', 'panelid'];

/** Each panel's vertices in their order, and its screws, which the column `kind` tells apart. */
export function readPolygons(bytes: Uint8Array): Read<PanelSpec> {
  const { columns, words, lines, unused } = readColumns(bytes, {
    required: ['x_m', 'y_m'],
    words: { panel: PANEL, kind: ['type'], name: NAME },
    allowMissing: true,
  });
  const owners = words.panel ?? words.name;
  if (!owners) throw new InputError('found no column panel: expected panel, x_m and y_m, with a row for each vertex');
  const isScrew = owners.map((owner, row) => {
    const kind = words.kind?.[row].toLowerCase() ?? 'vertex';
    if (!owner) throw new InputError(`line ${lines[row]}: the panel has no name`);
    if (!['vertex', 'corner', 'screw'].includes(kind))
      throw new InputError(`line ${lines[row]}: the kind is ${quoted(kind)}: expected vertex or screw`);
    return kind === 'screw';
  });
  const placeOf = (row: number): Pair => [columns.x_m[row], columns.y_m[row]];
  // A table with four screws to every panel leaves the fourth of a triangle empty.
  const isAbsent = (row: number): boolean => isScrew[row] && placeOf(row).every(Number.isNaN);
  const present = [...owners.keys()].filter((row) => !isAbsent(row));
  const bad = present.find((row) => placeOf(row).some(Number.isNaN));
  if (bad !== undefined) throw new InputError(`line ${lines[bad]}: expected a number for both x and y`);
  const list = groupsOf(present, (row) => owners[row]).map((rows): PanelSpec => {
    const [vertices, screws] = [false, true].map((kind) => rows.filter((row) => isScrew[row] === kind));
    const names = words.panel && words.name && screws.map((row, i) => words.name![row] || String(i + 1));
    if (vertices.length < 3)
      throw new InputError(
        `line ${lines[rows[0]]}: panel ${owners[rows[0]]} has ${vertices.length} vertices: expected at least 3`,
      );
    return {
      name: owners[rows[0]],
      outlineM: vertices.map(placeOf),
      ...(screws.length > 0 && { screwsM: screws.map(placeOf), screwNames: names }),
    };
  });
  return { list, warnings: unusedWarnings(unused) };
}

export function readScrews(bytes: Uint8Array): Read<ScrewSpec> {
  const { columns, words, unused } = readColumns(bytes, {
    required: ['x_m', 'y_m'],
    words: { panel: PANEL, name: [...NAME, 'screw'] },
  });
  const list = Array.from(columns.x_m, (xM, i) => ({
    xM,
    yM: columns.y_m[i],
    panel: words.panel?.[i] || undefined,
    name: words.name?.[i] || undefined,
  }));
  return { list, warnings: unusedWarnings(unused) };
}

/** By their numbers if the table has those, as our own actuators.csv does, and else by their places. */
export function readActuators(bytes: Uint8Array): Read<ActuatorSpec> {
  const { columns, words, unused } = readColumns(bytes, {
    required: [],
    optional: ['x_m', 'y_m', 'edge', 'actuator'],
    words: { name: NAME },
  });
  const { x_m, y_m, edge, actuator } = columns;
  const name = (row: number): string | undefined => words.name?.[row] || undefined;
  const list =
    edge && actuator
      ? Array.from(edge, (own, i) => ({ name: name(i), edge: own, actuator: actuator[i] }))
      : x_m && y_m && Array.from(x_m, (xM, i) => ({ name: name(i) ?? actuator?.[i], xM, yM: y_m[i] }));
  if (!list) throw new InputError('expected the columns x_m and y_m, or edge and actuator');
  return { list, warnings: unusedWarnings(unused) };
}
