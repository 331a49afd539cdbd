import { azimuthAt, type CylinderScan, type CylinderSetup, peakField, type SphereGrid } from '../../model/cylinder.js';
import { fromDb } from '../../model/units.js';
import { dot, type Vector } from '../../numerics/basics/arrays.js';
import { complexArray, type ComplexArray, copyOf } from '../../numerics/basics/complex.js';
import { sphericalVectors, type SphericalVectors } from '../../numerics/special-functions/vector-waves.js';
import { addComplexNoise, type RandomStream } from '../../numerics/statistics/random.js';
import { type Dipole, farFieldOf, nearFieldOf, type Phasor } from './dipoles.js';

function project(field: Phasor, unit: Vector, into: ComplexArray, at: number): void {
  into.re[at] = dot(field.re, unit);
  into.im[at] = dot(field.im, unit);
}

/** What an ideal probe reads at each point of the scan. */
export function scanOf(dipoles: Dipole[], { wavenumber, grid }: CylinderSetup): CylinderScan {
  const { radius, heights, azimuths, components } = grid;
  const values = complexArray(components.length * heights.length * azimuths);
  for (let i = 0; i < azimuths; i++) {
    const cosine = Math.cos(azimuthAt(grid, i));
    const sine = Math.sin(azimuthAt(grid, i));
    const units: Record<string, Vector> = { rho: [cosine, sine, 0], phi: [-sine, cosine, 0], z: [0, 0, 1] };
    heights.forEach((z, ring) => {
      const field = nearFieldOf(dipoles, wavenumber, [radius * cosine, radius * sine, z]);
      components.forEach((name, c) => project(field, units[name], values, (c * heights.length + ring) * azimuths + i));
    });
  }
  return { grid, values };
}

/** The noise's standard deviation on each component, for an SNR of max|E|²/σ². */
export function noiseLevel(scan: CylinderScan, snrDb: number): number {
  return peakField(scan) / fromDb(snrDb);
}

export function withNoise({ grid, values }: CylinderScan, sigma: number, random: RandomStream): CylinderScan {
  const noisy = copyOf(values);
  addComplexNoise(noisy, sigma, random);
  return { grid, values: noisy };
}

/** The exact field on a sphere about the expansion's centre, with φ varying fastest. */
export function exactOnSphere(dipoles: Dipole[], setup: CylinderSetup, sphere: SphereGrid): SphericalVectors {
  const { wavenumber, centreZ } = setup;
  const { r, thetas, azimuths } = sphere;
  const vectors = sphericalVectors(thetas.length * azimuths);
  thetas.forEach((theta, row) => {
    for (let i = 0, at = row * azimuths; i < azimuths; i++, at++) {
      const cosine = Math.cos((2 * Math.PI * i) / azimuths);
      const sine = Math.sin((2 * Math.PI * i) / azimuths);
      const out: Vector = [Math.sin(theta) * cosine, Math.sin(theta) * sine, Math.cos(theta)];
      const field =
        r === Infinity
          ? farFieldOf(dipoles, wavenumber, out, centreZ)
          : nearFieldOf(dipoles, wavenumber, [r * out[0], r * out[1], r * out[2] + centreZ]);
      project(field, out, vectors.r, at);
      project(field, [out[2] * cosine, out[2] * sine, -Math.sin(theta)], vectors.theta, at);
      project(field, [-sine, cosine, 0], vectors.phi, at);
    }
  });
  return vectors;
}
