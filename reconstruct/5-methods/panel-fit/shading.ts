import type { Antenna } from '../../../model/antenna.js';

/** Polynomials in x and y that correct the amplitude of the assumed illumination. The first is the constant. */
export function shadingTerms({ diameter }: Antenna, order: number): ((x: number, y: number) => number)[] {
  const scale = 2 / diameter;
  const power = (base: number, exponent: number): number => {
    let value = 1;
    for (let i = 0; i < exponent; i++) value *= base * scale;
    return value;
  };
  return Array.from({ length: order + 1 }, (_, degree) =>
    Array.from({ length: degree + 1 }, (_, ofY) => (x: number, y: number) => power(x, degree - ofY) * power(y, ofY)),
  ).flat();
}
