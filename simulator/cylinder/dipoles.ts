import type { Vector } from '../../numerics/basics/arrays.js';
import type { Complex } from '../../numerics/basics/complex.js';

/** Hertzian dipoles at one place. Broadside, the far field of each is its moment times `strength`. */
export interface Dipole {
  position: Vector;
  electric: Vector;
  magnetic: Vector;
  strength: Complex;
}

/** A complex vector, in Cartesian components. */
export interface Phasor {
  re: Vector;
  im: Vector;
}

/** The exact E at `point` (Jackson, Classical Electrodynamics, 9.18 and 9.36, conjugated for e^{+jωt}). */
export function nearFieldOf(dipoles: Dipole[], wavenumber: number, point: Vector): Phasor {
  const field: Phasor = { re: [0, 0, 0], im: [0, 0, 0] };
  for (const dipole of dipoles) {
    const x = point[0] - dipole.position[0];
    const y = point[1] - dipole.position[1];
    const z = point[2] - dipole.position[2];
    const distance = Math.sqrt(x * x + y * y + z * z);
    const kr = wavenumber * distance;
    addDipole(field, dipole, [x / distance, y / distance, z / distance], {
      nearness: 1 / kr,
      size: 1 / kr,
      phase: -kr,
    });
  }
  return field;
}

/** F = kr·e^{jkr}·E toward the unit vector `direction`, with r measured from (0, 0, centreZ). */
export function farFieldOf(dipoles: Dipole[], wavenumber: number, direction: Vector, centreZ: number): Phasor {
  const field: Phasor = { re: [0, 0, 0], im: [0, 0, 0] };
  for (const dipole of dipoles) {
    const [x, y, z] = dipole.position;
    const lead = direction[0] * x + direction[1] * y + direction[2] * (z - centreZ);
    addDipole(field, dipole, direction, { nearness: 0, size: 1, phase: wavenumber * lead });
  }
  return field;
}

/** The wave size·e^{j·phase} that carries a pattern to a point, where 1/kR is `nearness`. */
interface Propagation {
  nearness: number;
  size: number;
  phase: number;
}

/** Adds the dipole's field in the unit direction `n`. */
function addDipole(field: Phasor, dipole: Dipole, n: Vector, { nearness, size, phase }: Propagation): void {
  const { electric, magnetic, strength } = dipole;
  const cosine = size * Math.cos(phase);
  const sine = size * Math.sin(phase);
  const waveRe = strength.re * cosine - strength.im * sine;
  const waveIm = strength.re * sine + strength.im * cosine;
  const along = n[0] * electric[0] + n[1] * electric[1] + n[2] * electric[2];
  for (let i = 0, j = 1, k = 2; i < 3; j = k, k = i, i++) {
    const quasiStatic = 3 * n[i] * along - electric[i];
    const crossed = magnetic[j] * n[k] - magnetic[k] * n[j];
    const re = electric[i] - n[i] * along + crossed + quasiStatic * nearness * nearness;
    const im = (quasiStatic - crossed) * nearness;
    field.re[i] += waveRe * re - waveIm * im;
    field.im[i] += waveRe * im + waveIm * re;
  }
}
