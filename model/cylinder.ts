import { extent } from '../numerics/basics/arrays.js';
import { addScaled, type ComplexArray, scaled } from '../numerics/basics/complex.js';
import type { SphericalComponent, SphericalVectors } from '../numerics/special-functions/vector-waves.js';

export const CYLINDER_COMPONENTS = ['z', 'phi', 'rho'] as const;
export type CylinderComponent = (typeof CYLINDER_COMPONENTS)[number];

/** Rings around the z axis, each sampled evenly over a whole turn. */
export interface CylinderGrid {
  radius: number;
  /** Each ring's z, rising. The steps may be uneven. */
  heights: Float64Array;
  azimuths: number;
  firstAzimuth: number;
  components: CylinderComponent[];
}

/** The electric field, shaped [component][ring][azimuth]. */
export interface CylinderScan {
  grid: CylinderGrid;
  values: ComplexArray;
}

/** What an observer knows: the frequency, the scan, and a sphere on the axis that holds every source. */
export interface CylinderSetup {
  wavenumber: number;
  grid: CylinderGrid;
  centreZ: number;
  sourceRadius: number;
}

/** E = Σ f·u over the waves of numerics/special-functions/vector-waves.ts. The coefficients of m are at `m + order`. */
export interface WaveExpansion {
  wavenumber: number;
  order: number;
  coefficients: ComplexArray[];
}

/** A point about the expansion's centre. At an infinite `r` the field there is F = kr·e^{jkr}·E. */
export interface SphericalPoint {
  r: number;
  theta: number;
  phi: number;
}

/** Directions on a sphere: for each θ, `azimuths` even steps of φ from 0. */
export interface SphereGrid {
  r: number;
  thetas: Float64Array;
  azimuths: number;
}

/** The least and the greatest θ. */
export type Sector = [number, number];

export function sphericalPoint(x: number, y: number, z: number): SphericalPoint {
  return { r: Math.hypot(x, y, z), theta: Math.atan2(Math.hypot(x, y), z), phi: Math.atan2(y, x) };
}

export function ringPoint({ grid, centreZ }: CylinderSetup, ring: number): SphericalPoint {
  return sphericalPoint(grid.radius, 0, grid.heights[ring] - centreZ);
}

export function azimuthAt({ firstAzimuth, azimuths }: CylinderGrid, index: number): number {
  return firstAzimuth + (2 * Math.PI * index) / azimuths;
}

/** The distance from the expansion's centre to the nearest point of the scanned surface. */
export function clearance({ grid: { radius, heights }, centreZ }: CylinderSetup): number {
  return Math.hypot(radius, Math.max(0, heights[0] - centreZ, centreZ - heights[heights.length - 1]));
}

/** The directions in which rays from a sphere of `radius` about the centre all cross the scan. It may be empty. */
export function spannedSector(setup: CylinderSetup, radius: number = 0): Sector {
  const top = ringPoint(setup, setup.grid.heights.length - 1);
  const bottom = ringPoint(setup, 0);
  return [top.theta + Math.asin(radius / top.r), bottom.theta - Math.asin(radius / bottom.r)];
}

/** The far-field components that the measured ones determine: E_z says nothing of F_φ, nor E_φ enough of F_θ. */
export function seenInFarField({ components }: CylinderGrid): SphericalComponent[] {
  return [...new Set(components.map((component) => (component === 'phi' ? 'phi' : 'theta')))];
}

/** One cylindrical component of vectors that are all at the polar angle `theta`. */
export function cylindricalPart(vectors: SphericalVectors, component: CylinderComponent, theta: number): ComplexArray {
  if (component === 'phi') return vectors.phi;
  const [ofR, ofTheta] = component === 'z' ? [Math.cos(theta), -Math.sin(theta)] : [Math.sin(theta), Math.cos(theta)];
  const part = scaled(vectors.r, { re: ofR, im: 0 });
  addScaled(part, vectors.theta, { re: ofTheta, im: 0 });
  return part;
}

/** The greatest |E| of the scan, over its measured components together. */
export function peakField({ grid, values: { re, im } }: CylinderScan): number {
  const powers = new Float64Array(grid.heights.length * grid.azimuths);
  for (let i = 0; i < re.length; i++) powers[i % powers.length] += re[i] * re[i] + im[i] * im[i];
  return Math.sqrt(extent(powers)[1]);
}

/** At each point, the length of the vector made of the given components. */
export function magnitudes(vectors: SphericalVectors, components: readonly SphericalComponent[]): Float64Array {
  const powers = new Float64Array(vectors.r.re.length);
  for (const component of components) {
    const { re, im } = vectors[component];
    for (let i = 0; i < re.length; i++) powers[i] += re[i] * re[i] + im[i] * im[i];
  }
  return powers.map(Math.sqrt);
}

/** The greatest of the values at each θ of a sphere. */
export function ringPeaks(values: Float64Array, { thetas, azimuths }: SphereGrid): Float64Array {
  return thetas.map((_, row) => extent(values.subarray(row * azimuths, (row + 1) * azimuths))[1]);
}
