import { evaluatePolynomial, fitPolynomial } from '../interpolation/polynomial.js';
import { integrate } from '../special-functions/gauss-legendre.js';
import { MOST_WINDOW_CELLS, type Window, windowOf } from './gridding.js';

/** β in the window e^{β(√(1 − z²) − 1)}, for each cell of its width. It suits a grid twice as fine as needed. */
const STEEPNESS_PER_CELL = 2.3;
const FEWEST_WINDOW_CELLS = 3;
/** A fitted polynomial has this many terms more than the window has cells, so that both gain digits together. */
const EXTRA_TERMS = 3;
/** Maps the square of a frequency of up to 1/4 onto a length of 2, that of the fit's interval. */
const SQUARE_TO_FIT = 32;

/** The "exponential of a semicircle" window of Barnett, Magland and af Klinteberg, for a grid twice as fine as needed. */
export interface GriddingWindow extends Window {
  /** The window's Fourier transform, at up to a quarter of a cycle per cell. */
  transform(frequency: number): number;
}

const windows = new Map<number, GriddingWindow>();

/** Each cell of width gains one digit. */
export function griddingWidth(tolerance: number): number {
  return Math.min(MOST_WINDOW_CELLS, Math.max(FEWEST_WINDOW_CELLS, Math.ceil(-Math.log10(tolerance)) + 1));
}

export function griddingWindow(width: number): GriddingWindow {
  let window = windows.get(width);
  if (!window) windows.set(width, (window = buildWindow(width)));
  return window;
}

function buildWindow(width: number): GriddingWindow {
  const shape = (t: number): number =>
    Math.exp(STEEPNESS_PER_CELL * width * (Math.sqrt(1 - ((2 * t) / width) ** 2) - 1));
  // The transform is even, so it is fitted in the square of the frequency.
  const fitted = fitPolynomial((x) => {
    const frequency = Math.sqrt((x + 1) / SQUARE_TO_FIT);
    return 2 * integrate((t) => shape(t) * Math.cos(2 * Math.PI * frequency * t), 0, width / 2, 2 * width + 8);
  }, width + EXTRA_TERMS);
  return {
    ...windowOf(shape, width, width + EXTRA_TERMS),
    transform: (frequency) => evaluatePolynomial(fitted, SQUARE_TO_FIT * frequency * frequency - 1),
  };
}
