import { InputError } from '../model/input-error.js';
import type { PointsGrid, Triple } from '../model/scenario.generated.js';
import { MM } from '../model/units.js';
import { readColumns } from './table.js';
import { unusedWarnings } from './tables/table.js';

/** Someone else's surface.csv, in metres. Its areas are not read, since they are measured from the points. */
export function readSurface(bytes: Uint8Array): {
  x: Float64Array;
  y: Float64Array;
  dz: Float64Array;
  lines: Int32Array;
} {
  const { columns, lines } = readColumns(bytes, { required: ['x_m', 'y_m', 'dz_mm'], allowMissing: true });
  return { x: columns.x_m, y: columns.y_m, dz: columns.dz_mm.map((dz) => dz * MM), lines };
}

/** A row of panels.csv. */
export interface PanelRow {
  ring: number;
  panel: number;
  /** The panel's mean. NaN if it was not measured. */
  dzMm: number;
  /** Its standard deviation. */
  sigmaMm?: number;
  /** What blur is expected to have added to it. Default: 0. */
  biasMm?: number;
}

export function readPanels(bytes: Uint8Array): PanelRow[] {
  const { ring, panel, dz_mm, sigma_mm, bias_mm } = readColumns(bytes, {
    required: ['ring', 'panel', 'dz_mm'],
    optional: ['sigma_mm', 'bias_mm'],
    allowMissing: true,
  }).columns;
  return Array.from(dz_mm, (dzMm, i) => ({
    ring: ring[i],
    panel: panel[i],
    dzMm,
    sigmaMm: sigma_mm?.[i],
    biasMm: bias_mm?.[i],
  }));
}

/** What holodish itself writes beside a surface and beside a field's directions. */
const OWN_COLUMNS = /^(?:area_m2|dn_mm|sigma_mm|resolution_m|bias_mm|amplitude|phase_deg|flag|(?:cross_)?(?:re|im))$/;

const othersAmong = (unused: string[]): string[] =>
  unusedWarnings(unused.filter((heading) => !OWN_COLUMNS.test(heading)));

/** A surface to put on a dish, as rows of [xM, yM, dzMm]. Points without a value, as off the dish, are left out. */
export function readMapPoints(bytes: Uint8Array): { points: Triple[]; warnings: string[] } {
  const { columns, unused } = readColumns(bytes, { required: ['x_m', 'y_m', 'dz_mm'], allowMissing: ['dz_mm'] });
  const { x_m, y_m, dz_mm } = columns;
  const points = Array.from(dz_mm, (dz, i): Triple => [x_m[i], y_m[i], dz]).filter(([, , dz]) => !Number.isNaN(dz));
  if (points.length < 4)
    throw new InputError(`only ${points.length} of its ${dz_mm.length} points have a value: expected at least 4`);
  return { points, warnings: othersAmong(unused) };
}

/** Directions to simulate, as rows of [u, v] or [u, v, rangeM]. */
export function readDirections(bytes: Uint8Array): { points: PointsGrid['points']; warnings: string[] } {
  const { columns, unused } = readColumns(bytes, { required: ['u', 'v'], optional: ['range_m'] });
  const { u, v, range_m } = columns;
  return {
    points: Array.from(u, (_, i) => (range_m ? [u[i], v[i], range_m[i]] : [u[i], v[i]])),
    warnings: othersAmong(unused),
  };
}
