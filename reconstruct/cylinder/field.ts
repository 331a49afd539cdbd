import type { WaveExpansion, SphereGrid } from '../../model/cylinder.js';
import { type ComplexArray, polar, scaled } from '../../numerics/basics/complex.js';
import { fft } from '../../numerics/fourier/fft.js';
import type { LegendreFunctions } from '../../numerics/special-functions/legendre.js';
import {
  lowestOrder,
  type RadialFactors,
  radialFactors,
  type SphericalVectors,
  sphericalVectors,
  vectorHarmonics,
} from '../../numerics/special-functions/vector-waves.js';

/** Adds Σ f·u over the waves of one m to `into[at]`. This is `vectorWaves`, summed without being stored. */
function addWaves(
  into: SphericalVectors,
  at: number,
  m: number,
  { re, im }: ComplexArray,
  { value, slope, overSine }: LegendreFunctions,
  { te, tm, radial }: RadialFactors,
): void {
  const { r, theta, phi } = into;
  for (let l = lowestOrder(m), j = 0; j < re.length; l++, j += 2) {
    const teRe = re[j] * te.re[l] - im[j] * te.im[l];
    const teIm = re[j] * te.im[l] + im[j] * te.re[l];
    const tmRe = re[j + 1] * tm.re[l] - im[j + 1] * tm.im[l];
    const tmIm = re[j + 1] * tm.im[l] + im[j + 1] * tm.re[l];
    r.re[at] += value[l] * (re[j + 1] * radial.re[l] - im[j + 1] * radial.im[l]);
    r.im[at] += value[l] * (re[j + 1] * radial.im[l] + im[j + 1] * radial.re[l]);
    theta.re[at] += slope[l] * tmRe - overSine[l] * teIm;
    theta.im[at] += slope[l] * tmIm + overSine[l] * teRe;
    phi.re[at] -= slope[l] * teRe + overSine[l] * tmIm;
    phi.im[at] -= slope[l] * teIm - overSine[l] * tmRe;
  }
}

/** The field, shaped [θ][r][φ], at `azimuths` even steps of φ from `firstAzimuth`. An infinite radius gives F. */
export function fieldOnRings(
  { wavenumber, order, coefficients }: WaveExpansion,
  thetas: ArrayLike<number>,
  radii: ArrayLike<number>,
  azimuths: number,
  firstAzimuth: number = 0,
): SphericalVectors {
  const factors = Array.from(radii, (r) => radialFactors(order, wavenumber * r));
  const spectra = sphericalVectors(thetas.length * radii.length * azimuths);
  for (let m = -order; m <= order; m++) {
    const turned = scaled(coefficients[m + order], polar(1, m * firstAzimuth));
    // On even steps e^{jmφ} repeats in m, so folding m is exact however few the steps are.
    const bin = ((m % azimuths) + azimuths) % azimuths;
    for (let row = 0, at = bin; row < thetas.length; row++) {
      const harmonics = vectorHarmonics(m, order, thetas[row]);
      for (let i = 0; i < factors.length; i++, at += azimuths) addWaves(spectra, at, m, turned, harmonics, factors[i]);
    }
  }
  const { r, theta, phi } = spectra;
  return { r: fft(r, 1, azimuths), theta: fft(theta, 1, azimuths), phi: fft(phi, 1, azimuths) };
}

export function fieldOnSphere(expansion: WaveExpansion, { r, thetas, azimuths }: SphereGrid): SphericalVectors {
  return fieldOnRings(expansion, thetas, [r], azimuths);
}
