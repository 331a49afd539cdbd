import { type Antenna, apertureArea, isShadowed } from '../model/antenna.js';
import { InputError } from '../model/input-error.js';
import { panelAt } from '../model/panels.js';
import { pickPoints, type SurfaceMap } from '../model/surface-map.js';
import { MM } from '../model/units.js';
import { indicesWhere, largestMagnitude, pick } from '../numerics/basics/arrays.js';
import { sum } from '../numerics/statistics/moments.js';
import { readColumns } from './table.js';

/** Areas that add up to the reflector's within this share draw no warning. */
const AREA_SLACK = 0.5;

/** Someone else's surface.csv, on whatever points it has. Those off the lit reflector are left out. */
export function readSurface(bytes: Uint8Array, antenna: Antenna): { map: SurfaceMap; warnings: string[] } {
  const { columns, lines } = readColumns(bytes, { required: ['x_m', 'y_m', 'dz_mm'], optional: ['area_m2'] });
  const { x_m: x, y_m: y, dz_mm: dz, area_m2: area } = columns;
  const empty = area?.findIndex((cell) => cell <= 0) ?? -1;
  if (empty >= 0) throw new InputError(`line ${lines[empty]}: expected area_m2 above 0`);
  const panel = Int32Array.from(x, (_, i) => panelAt(antenna, x[i], y[i]));
  const lit = indicesWhere(x.length, (i) => panel[i] >= 0 && !isShadowed(antenna, x[i], y[i]));
  if (lit.length === 0) {
    const reach = Math.max(largestMagnitude(x), largestMagnitude(y)).toPrecision(3);
    throw new InputError(
      `no point lies on the lit reflector: the map reaches ${reach} m and the dish ${antenna.diameter / 2} m`,
    );
  }
  const points = pickPoints({ x, y, panel, area: area ?? x.map(() => apertureArea(antenna) / lit.length) }, lit);
  const covered = sum(points.area) / apertureArea(antenna);
  const warnings = [
    !area && 'surface.csv has no area_m2, so its points count equally.',
    lit.length < x.length &&
      `${x.length - lit.length} of ${x.length} map points lie off the lit reflector, and were left out.`,
    Math.abs(covered - 1) > AREA_SLACK &&
      `The map's areas add up to ${(100 * covered).toPrecision(3)} % of the reflector.`,
  ];
  return {
    map: { ...points, dz: pick(dz, lit).map((value) => value * MM) },
    warnings: warnings.filter((warning) => warning !== false),
  };
}
