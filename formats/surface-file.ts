import { MM } from '../model/units.js';
import { readColumns } from './table.js';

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
