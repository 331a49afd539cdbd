// Outgoing spherical vector waves for the time factor e^{+jωt}, as in the appendix of Nordebo, Gustafsson and Persson
// (2005), without their common factor e^{jmφ}. The waves of one m are listed by rising l, each TE before its TM.
import { tabulate } from '../basics/arrays.js';
import { type ComplexArray, complexArray } from '../basics/complex.js';
import { type LegendreFunctions, normalisedLegendre } from './legendre.js';
import { sphericalHankel } from './spherical-hankel.js';

export const SPHERICAL_COMPONENTS = ['r', 'theta', 'phi'] as const;
export type SphericalComponent = (typeof SPHERICAL_COMPONENTS)[number];
export type SphericalVectors = Record<SphericalComponent, ComplexArray>;

export function sphericalVectors(length: number): SphericalVectors {
  return { r: complexArray(length), theta: complexArray(length), phi: complexArray(length) };
}

export const lowestOrder = (m: number): number => Math.max(1, Math.abs(m));

export const waveCount = (m: number, order: number): number => 2 * (order - lowestOrder(m) + 1);

/** By l: the factors of A₁ in the TE wave, and of A₂ and A₃ in the TM wave. */
export interface RadialFactors {
  te: ComplexArray;
  tm: ComplexArray;
  radial: ComplexArray;
}

/** At an infinite `kr` the factors are those of the far field, F = kr·e^{jkr}·E. */
export function radialFactors(order: number, kr: number): RadialFactors {
  const tm = complexArray(order + 1);
  const radial = complexArray(order + 1);
  if (kr === Infinity) {
    const powersOfJ = (shift: number): ComplexArray => ({
      re: tabulate(order + 1, (l) => [1, 0, -1, 0][(l + shift) % 4]),
      im: tabulate(order + 1, (l) => [0, 1, 0, -1][(l + shift) % 4]),
    });
    return { te: powersOfJ(1), tm: powersOfJ(0), radial };
  }
  const te = sphericalHankel(order, kr);
  for (const part of ['re', 'im'] as const) {
    for (let l = 1; l <= order; l++) {
      tm[part][l] = te[part][l - 1] - (l * te[part][l]) / kr;
      radial[part][l] = (Math.sqrt(l * (l + 1)) * te[part][l]) / kr;
    }
  }
  return { te, tm, radial };
}

/** The root of each wave's integral of |u|² over all directions at `kr`, listed as for m = 0. */
export function waveNorms(order: number, kr: number): Float64Array {
  const { te, tm, radial } = radialFactors(order, kr);
  return tabulate(2 * order, (i) => {
    const l = (i >> 1) + 1;
    return i % 2 ? Math.hypot(tm.re[l], tm.im[l], radial.re[l], radial.im[l]) : Math.hypot(te.re[l], te.im[l]);
  });
}

/** Scaled so that A₁ = j·overSine·θ̂ − slope·φ̂, A₂ = slope·θ̂ + j·overSine·φ̂ and A₃ = value·r̂ are orthonormal. */
export function vectorHarmonics(m: number, order: number, theta: number): LegendreFunctions {
  const { value, slope, overSine } = normalisedLegendre(Math.abs(m), order, theta);
  const scale = (m > 0 && m % 2 === 1 ? -1 : 1) / Math.sqrt(2 * Math.PI);
  for (let l = lowestOrder(m); l <= order; l++) {
    const tangential = scale / Math.sqrt(l * (l + 1));
    value[l] *= scale;
    slope[l] *= tangential;
    overSine[l] *= m < 0 ? -tangential : tangential;
  }
  return { value, slope, overSine };
}

/** Every wave of one m, at the θ of the harmonics and the radius of the factors. It overwrites `waves` if given. */
export function vectorWaves(
  m: number,
  { value, slope, overSine }: LegendreFunctions,
  { te, tm, radial }: RadialFactors,
  waves: SphericalVectors = sphericalVectors(waveCount(m, value.length - 1)),
): SphericalVectors {
  for (let l = lowestOrder(m), at = 0; l < value.length; l++, at += 2) {
    waves.theta.re[at] = -overSine[l] * te.im[l];
    waves.theta.im[at] = overSine[l] * te.re[l];
    waves.phi.re[at] = -slope[l] * te.re[l];
    waves.phi.im[at] = -slope[l] * te.im[l];
    waves.r.re[at + 1] = value[l] * radial.re[l];
    waves.r.im[at + 1] = value[l] * radial.im[l];
    waves.theta.re[at + 1] = slope[l] * tm.re[l];
    waves.theta.im[at + 1] = slope[l] * tm.im[l];
    waves.phi.re[at + 1] = -overSine[l] * tm.im[l];
    waves.phi.im[at + 1] = overSine[l] * tm.re[l];
  }
  return waves;
}
