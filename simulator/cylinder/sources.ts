import { InputError } from '../../model/input-error.js';
import type { ArraySource, CylinderSource, DipoleSource } from '../../model/scenario.generated.js';
import { DEGREE, fromDb } from '../../model/units.js';
import type { Vector } from '../../numerics/basics/arrays.js';
import { polar } from '../../numerics/basics/complex.js';
import type { Dipole } from './dipoles.js';

const times = (vector: number[], factor: number): Vector => vector.map((part) => part * factor) as Vector;

export function dipolesOf(source: CylinderSource, wavenumber: number): Dipole[] {
  return source.type === 'array' ? arrayDipoles(source, wavenumber) : [singleDipole(source)];
}

function singleDipole({ type, positionM, axis, amplitude = 1, phaseDeg = 0 }: DipoleSource): Dipole {
  const length = Math.hypot(...axis);
  if (length === 0) throw new InputError('axis is zero. Give a direction, such as [0, 0, 1].');
  return {
    position: positionM as Vector,
    electric: times(axis, type === 'electric' ? 1 / length : 0),
    magnetic: times(axis, type === 'magnetic' ? 1 / length : 0),
    strength: polar(amplitude, phaseDeg * DEGREE),
  };
}

function arrayDipoles(source: ArraySource, wavenumber: number): Dipole[] {
  const { centerM, columns, rows, spacingM, element = 'huygens', failed = [], amplitude = 1 } = source;
  const absent = failed.find(({ column, row }) => column > columns || row > rows);
  if (absent) {
    throw new InputError(
      `failed names column ${absent.column}, row ${absent.row}, but the array has ${columns} columns and ${rows} rows.`,
    );
  }
  const facing = (source.facingDeg ?? 0) * DEGREE;
  const across: Vector = [-Math.sin(facing), Math.cos(facing), 0];
  const up: Vector = [0, 0, 1];
  // The magnetic axis is the normal crossed with the electric one, so that a Huygens pair adds in front.
  const axes = source.polarization === 'horizontal' ? [across, up] : [up, times(across, -1)];
  const electricShare = { electric: 1, huygens: 0.5, magnetic: 0 }[element];
  const electric = times(axes[0], electricShare);
  const magnetic = times(axes[1], 1 - electricShare);
  const [azimuth, elevation] = (source.steerDeg ?? [0, 0]).map((angle) => angle * DEGREE);
  const taper = (index: number, count: number): number =>
    count === 1 ? 1 : fromDb((source.taperDb ?? 0) * ((2 * index - count - 1) / (count - 1)) ** 2);
  const dipoles: Dipole[] = [];
  for (let row = 1; row <= rows; row++) {
    for (let column = 1; column <= columns; column++) {
      if (failed.some((one) => one.column === column && one.row === row)) continue;
      const side = (column - (columns + 1) / 2) * spacingM;
      const height = (row - (rows + 1) / 2) * spacingM;
      const position = centerM.map((centre, i) => centre + side * across[i] + height * up[i]) as Vector;
      const lead = side * Math.cos(elevation) * Math.sin(azimuth) + height * Math.sin(elevation);
      const strength = polar(amplitude * taper(column, columns) * taper(row, rows), -wavenumber * lead);
      dipoles.push({ position, electric, magnetic, strength });
    }
  }
  return dipoles;
}
