import { tabulate } from '../basics/arrays.js';

/** The coefficients, highest power first, of the polynomial that meets `f` at the Chebyshev points of [−1, 1]. */
export function fitPolynomial(f: (x: number) => number, terms: number): Float64Array {
  const angles = tabulate(terms, (i) => (Math.PI * (i + 0.5)) / terms);
  const values = angles.map((angle) => f(Math.cos(angle)));
  const coefficients = new Float64Array(terms);
  // T₋₁ = x lets the recurrence start at T₀.
  let previous = tabulate(terms, (power) => (power === 1 ? 1 : 0));
  let chebyshev = tabulate(terms, (power) => (power === 0 ? 1 : 0));
  for (let n = 0; n < terms; n++) {
    const weight = values.reduce((total, value, i) => total + value * Math.cos(n * angles[i]), 0) * (n ? 2 : 1);
    chebyshev.forEach((value, power) => (coefficients[power] += (weight * value) / terms));
    const next = previous.map((value, power) => (power ? 2 * chebyshev[power - 1] : 0) - value);
    [previous, chebyshev] = [chebyshev, next];
  }
  return coefficients.reverse();
}

export function evaluatePolynomial(coefficients: Float64Array, x: number): number {
  let value = 0;
  for (let i = 0; i < coefficients.length; i++) value = value * x + coefficients[i];
  return value;
}
