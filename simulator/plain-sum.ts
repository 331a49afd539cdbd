import { ludwig3, type Polarization, type Samples } from '../model/samples.js';
import { TURN } from '../numerics/basics/angles.js';
import type { Vector } from '../numerics/basics/arrays.js';
import { type Complex, complexArray, type ComplexArray } from '../numerics/basics/complex.js';
import { type Currents, ELEMENT } from './elements.js';

/** The field of every current element at every sample, added up: the reference for all faster routes. */
export function plainSum(
  { elements, wavelength }: Currents,
  { u, v, range }: Samples,
  polarization: Polarization,
): ComplexArray {
  const field = complexArray(u.length);
  for (let i = 0; i < u.length; i++) {
    const direction: Vector = [u[i], v[i], Math.sqrt(1 - u[i] ** 2 - v[i] ** 2)];
    const probe = ludwig3(u[i], v[i], polarization);
    const { re, im } = range
      ? nearField(elements, direction, probe, range[i] / wavelength)
      : farField(elements, direction, probe);
    field.re[i] = re;
    field.im[i] = im;
  }
  return field;
}

/** Σ (J·e)·e^{jk·r̂·r′}. */
function farField(elements: Float64Array, [u, v, w]: Vector, [ex, ey, ez]: Vector): Complex {
  let re = 0;
  let im = 0;
  for (let at = 0; at < elements.length; at += ELEMENT) {
    const phase = TURN * (elements[at] * u + elements[at + 1] * v + elements[at + 2] * w);
    const alongRe = elements[at + 3] * ex + elements[at + 5] * ey + elements[at + 7] * ez;
    const alongIm = elements[at + 4] * ex + elements[at + 6] * ey + elements[at + 8] * ez;
    const cos = Math.cos(phase);
    const sin = Math.sin(phase);
    re += alongRe * cos - alongIm * sin;
    im += alongRe * sin + alongIm * cos;
  }
  return { re, im };
}

/** Σ [J·e − (J·R̂)(R̂·e) − (j/kR + 1/(kR)²)·(J·e − 3(J·R̂)(R̂·e))]·(r/R)·e^{−jk(R − r)}, with r in wavelengths. */
function nearField(elements: Float64Array, [u, v, w]: Vector, [ex, ey, ez]: Vector, r: number): Complex {
  let re = 0;
  let im = 0;
  for (let at = 0; at < elements.length; at += ELEMENT) {
    const x = elements[at];
    const y = elements[at + 1];
    const z = elements[at + 2];
    const rx = r * u - x;
    const ry = r * v - y;
    const rz = r * w - z;
    const distance = Math.sqrt(rx * rx + ry * ry + rz * rz);
    // r − R as (r² − R²)/(r + R), which keeps its digits at any range.
    const phase = (TURN * (2 * r * (x * u + y * v + z * w) - x * x - y * y - z * z)) / (r + distance);
    const lean = (rx * ex + ry * ey + rz * ez) / (distance * distance);
    const alongRe = elements[at + 3] * ex + elements[at + 5] * ey + elements[at + 7] * ez;
    const alongIm = elements[at + 4] * ex + elements[at + 6] * ey + elements[at + 8] * ez;
    const radialRe = lean * (elements[at + 3] * rx + elements[at + 5] * ry + elements[at + 7] * rz);
    const radialIm = lean * (elements[at + 4] * rx + elements[at + 6] * ry + elements[at + 8] * rz);
    const small = 1 / (TURN * distance);
    const closeRe = alongRe - 3 * radialRe;
    const closeIm = alongIm - 3 * radialIm;
    const termRe = alongRe - radialRe + small * (closeIm - small * closeRe);
    const termIm = alongIm - radialIm - small * (closeRe + small * closeIm);
    const cos = (r / distance) * Math.cos(phase);
    const sin = (r / distance) * Math.sin(phase);
    re += termRe * cos - termIm * sin;
    im += termRe * sin + termIm * cos;
  }
  return { re, im };
}
