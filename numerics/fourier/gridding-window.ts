import { evaluatePolynomial, fitPolynomial } from '../interpolation/polynomial.js';
import { integrate } from '../special-functions/gauss-legendre.js';
import { MOST_WINDOW_CELLS, type Window, windowOf } from './gridding.js';

/** The "exponential of a semicircle" window of Barnett, Magland and af Klinteberg, for a grid twice as fine as needed. */
export interface GriddingWindow extends Window {
  /** The window's Fourier transform, at up to a quarter of a cycle per cell. */
  transform(frequency: number): number;
}

const windows = new Map<number, GriddingWindow>();

/** Each cell of width gains one digit. */
export function griddingWidth(tolerance: number): number {
  return Math.min(MOST_WINDOW_CELLS, Math.max(3, Math.ceil(-Math.log10(tolerance)) + 1));
}

export function griddingWindow(width: number): GriddingWindow {
  let window = windows.get(width);
  if (!window) windows.set(width, (window = buildWindow(width)));
  return window;
}

function buildWindow(width: number): GriddingWindow {
  const shape = (t: number): number => Math.exp(2.3 * width * (Math.sqrt(1 - ((2 * t) / width) ** 2) - 1));
  // The transform is even, so it is fitted in the square of the frequency.
  const fitted = fitPolynomial((x) => {
    const frequency = Math.sqrt((x + 1) / 32);
    return 2 * integrate((t) => shape(t) * Math.cos(2 * Math.PI * frequency * t), 0, width / 2, 2 * width + 8);
  }, width + 3);
  return {
    ...windowOf(shape, width, width + 3),
    transform: (frequency) => evaluatePolynomial(fitted, 32 * frequency * frequency - 1),
  };
}
