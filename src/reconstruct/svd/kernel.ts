import { surfaceHeight } from '../../model/antenna.js';
import { type Setup, wavelengthOf } from '../../model/setup.js';
import { TURN } from '../../numerics/angles.js';
import { type ComplexMatrix, complexMatrix } from '../../numerics/complex.js';
import { fastSize, fftAxis } from '../../numerics/fft.js';
import { scratch, withScratch } from '../../numerics/kernels.js';

/**
 * The azimuthal harmonics, up to `highest`, of the kernel (r/R)·e^{−jk(R − r)} between each ring of radius `radii[q]`
 * and the circle at θ: row m, column q. The kernel depends on φ − φ′ alone, so one FFT gives them exactly, at any range.
 * In the far field (`inverseRange` 0) they are jᵐ·Jₘ(kρ sin θ)·e^{jkz cos θ}.
 */
export function kernelHarmonics(
  setup: Setup,
  radii: number[],
  theta: number,
  inverseRange: number,
  highest: number,
): ComplexMatrix {
  const [sin, cos] = [Math.sin(theta), Math.cos(theta)];
  const swing = 1.1 * setup.wavenumber * radii[radii.length - 1] * sin;
  const count = 2 * fastSize((highest + Math.max(highest, swing + 6 * Math.cbrt(swing) + 6)) / 2);
  const perWavelength = 1 / wavelengthOf(setup);
  const rings = radii.length;
  return withScratch(() => {
    const values = scratch(2 * count * rings);
    for (let i = 0; i <= count / 2; i++) {
      const sideways = sin * Math.cos((TURN * i) / count);
      for (let q = 0; q < rings; q++) {
        const rho = radii[q];
        const z = surfaceHeight(setup.antenna, rho) - setup.pivotZ;
        const lead = 2 * (rho * sideways + z * cos) - inverseRange * (rho * rho + z * z);
        const ratio = Math.sqrt(1 - inverseRange * lead);
        const turns = (perWavelength * lead) / (1 + ratio);
        const phase = TURN * (turns - Math.round(turns));
        const at = 2 * (i * rings + q);
        const mirrored = 2 * (((count - i) % count) * rings + q);
        values[at] = values[mirrored] = Math.cos(phase) / (ratio * count);
        values[at + 1] = values[mirrored + 1] = Math.sin(phase) / (ratio * count);
      }
    }
    fftAxis(values, count, rings, -1);
    const harmonics = complexMatrix(highest + 1, rings);
    for (let at = 0; at < harmonics.re.length; at++) {
      harmonics.re[at] = values[2 * at];
      harmonics.im[at] = values[2 * at + 1];
    }
    return harmonics;
  });
}
