import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { readColumns } from '../../formats/table.js';
import type { Antenna } from '../../model/antenna.js';
import { InputError, within } from '../../model/input-error.js';
import { listPanels, panelAt } from '../../model/panels.js';
import type { AntennaDescription } from '../../model/scenario.generated.js';
import { pickPoints, type SurfaceMap } from '../../model/surface-map.js';
import { MM } from '../../model/units.js';
import { indicesWhere, pick } from '../../numerics/basics/arrays.js';
import { readBytes } from '../../platform/files.js';
import { DOUBTS } from '../../reconstruct/7-settings/flags.js';
import { RESULT_VERSION, type ScenarioResult } from '../../scoring/result.js';
import { parseScenarioText } from '../scenario/parse.js';

/** What `reconstruct`, or one method of a `run`, left in a folder. Lengths are in metres. */
export interface StoredResult {
  folder: string;
  map: SurfaceMap;
  /** Each panel's mean, less its bias. NaN where it was not measured. */
  means: Float64Array;
  sigmas: Float64Array;
  isInDoubt: boolean[];
}

/** The antenna that a result names. Those of `run`, and of release 0.1.0, name none. */
export function storedAntenna(folder: string): AntennaDescription | undefined {
  const path = join(folder, 'result.json');
  if (!existsSync(path)) return undefined;
  const { data } = within(path, () => parseScenarioText(readBytes(path)));
  const { version, antenna } = (data ?? {}) as Partial<ScenarioResult>;
  if (Number(version) > RESULT_VERSION)
    throw new InputError(
      `${path} is in result format version ${version}, but this holodish reads up to ${RESULT_VERSION}: update holodish`,
    );
  return antenna;
}

function readMeans(antenna: Antenna, bytes: Uint8Array): Omit<StoredResult, 'folder' | 'map'> {
  const { columns, words } = readColumns(bytes, {
    required: ['ring', 'panel', 'dz_mm'],
    optional: ['sigma_mm', 'bias_mm'],
    words: { flag: [] },
    allowMissing: ['dz_mm', 'sigma_mm', 'bias_mm'],
  });
  const panels = listPanels(antenna);
  const { ring, panel, dz_mm, sigma_mm, bias_mm } = columns;
  if (ring.length !== panels.length || panels.some((own, p) => own.ring !== ring[p] || own.number !== panel[p]))
    throw new InputError(
      `its ${ring.length} panels are not the antenna's ${panels.length}, in their order: the results must be of one dish`,
    );
  return {
    means: dz_mm.map((dz, p) => (dz - (bias_mm?.[p] || 0)) * MM),
    sigmas: dz_mm.map((_, p) => (sigma_mm?.[p] || 0) * MM),
    isInDoubt: panels.map((_, p) => DOUBTS.some((doubt) => words.flag?.[p].includes(doubt))),
  };
}

function readMap(antenna: Antenna, bytes: Uint8Array): SurfaceMap {
  const { x_m, y_m, dz_mm, area_m2 } = readColumns(bytes, {
    required: ['x_m', 'y_m', 'dz_mm', 'area_m2'],
    allowMissing: ['dz_mm'],
  }).columns;
  const panel = Int32Array.from(x_m, (x, i) => panelAt(antenna, x, y_m[i]));
  const kept = indicesWhere(x_m.length, (i) => panel[i] >= 0 && !Number.isNaN(dz_mm[i]));
  if (kept.length < x_m.length / 2)
    throw new InputError('most of its points are off the antenna: the results must be of one dish');
  return { ...pickPoints({ x: x_m, y: y_m, area: area_m2, panel }, kept), dz: pick(dz_mm, kept).map((dz) => dz * MM) };
}

export function readStoredResult(folder: string, antenna: Antenna): StoredResult {
  const read = <Value>(name: string, reader: (own: Antenna, bytes: Uint8Array) => Value): Value => {
    const path = join(folder, name);
    if (!existsSync(path))
      throw new InputError(
        `${folder} holds no ${name}: expected the folder of a reconstruct, or that of one method within a run`,
      );
    const bytes = readBytes(path);
    return within(path, () => reader(antenna, bytes));
  };
  return { folder, ...read('panels.csv', readMeans), map: read('surface.csv', readMap) };
}
