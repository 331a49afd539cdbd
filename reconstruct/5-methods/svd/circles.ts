import { TURN } from '../../../numerics/basics/angles.js';
import { type ComplexArray, complexMatrix, type ComplexMatrix } from '../../../numerics/basics/complex.js';
import { fastSize, fftAxis } from '../../../numerics/fourier/fft.js';
import { gather, type Window, windowOf } from '../../../numerics/fourier/gridding.js';
import { axisPosition } from '../../../numerics/interpolation/lattice.js';
import { scratch, scratchCopy, withScratch } from '../../../numerics/wasm/kernels.js';
import type { Raster } from '../../3-resampling/raster.js';

/** A circle of constant θ onto which the field is interpolated. */
export interface Circle {
  theta: number;
  /** n_φ: the highest harmonic that the dish can put on it. */
  highest: number;
  /** 2n_φ + 1, or more where the raster is finer. The noise on a harmonic falls as its square root. */
  independent: number;
  /** The number of points used, rounded up to suit the FFT. */
  count: number;
}

/** Along a raster's diagonal, its rows of samples lie √2 closer than its step. */
const CIRCLES_PER_STEP = Math.SQRT2;
/** A circle's points come in fours, so that they share the raster's mirror symmetries. */
const QUADRANTS = 4;
/** Knab's error falls as e^{−π·spare·reach}, so this product of the two gives 0.2 %. */
const SPARE_TIMES_REACH = 2;
/** In samples to each side. The cost grows as the square. */
const REACH = { least: 3, most: 8 };
/** A raster at or beyond λ/D leaves no band free, and still needs a window that tapers. */
const LEAST_SPARE = 0.1;
/** Of the polynomial that stands for the window between two samples. Its error is far below the series'. */
const WINDOW_DEGREE = 10;

/** Evenly spaced circles out to `thetaMax`. `bandwidth` is χ·k·R. */
export function circlesOver(raster: Raster, thetaMax: number, bandwidth: number): Circle[] {
  const step = Math.sqrt(raster.x.step * raster.y.step);
  const circles = Math.round((CIRCLES_PER_STEP * Math.sin(thetaMax)) / step) + 1;
  return Array.from({ length: circles }, (_, p) => {
    const theta = (thetaMax * (p + 1)) / circles;
    const highest = Math.ceil(bandwidth * Math.sin(theta));
    const independent = Math.max(2 * highest + 1, Math.floor((TURN * Math.sin(theta)) / step));
    return { theta, highest, independent, count: QUADRANTS * fastSize(independent / QUADRANTS) };
  });
}

/** The sampling series under Knab's self-truncating window. `spare` is the part of the band that the dish leaves free. */
function selfTruncatingWindow(spare: number): Window {
  const reach = Math.min(REACH.most, Math.max(REACH.least, Math.ceil(SPARE_TIMES_REACH / spare)));
  const steepness = Math.PI * spare * reach;
  return windowOf(
    (t) => {
      const root = Math.sqrt(1 - (t / reach) ** 2);
      return ((Math.sin(Math.PI * t) / (Math.PI * t)) * Math.sinh(steepness * root)) / (root * Math.sinh(steepness));
    },
    2 * reach,
    WINDOW_DEGREE,
  );
}

/**
 * Gives t_m(θ_p) for |m| ≤ `highest`: row m + highest, column p. Points outside the raster count as zero.
 * `occupancy` is the raster's step over λ/D.
 */
export function harmonicAnalysis(
  raster: Raster,
  circles: Circle[],
  highest: number,
  occupancy: number,
): (values: ComplexArray) => ComplexMatrix {
  const { x, y } = raster;
  const window = selfTruncatingWindow(Math.max(LEAST_SPARE, 1 - occupancy));
  const [places, columns, rows]: number[][] = [[], [], []];
  let total = 0;
  for (const { theta, count } of circles) {
    for (let i = 0; i < count; i++, total++) {
      const column = axisPosition(x, Math.sin(theta) * Math.cos((TURN * i) / count));
      const row = axisPosition(y, Math.sin(theta) * Math.sin((TURN * i) / count));
      // Each sample stands for half a step on every side.
      if (Math.min(column, row, x.count - 1 - column, y.count - 1 - row) < -0.5) continue;
      places.push(total);
      columns.push(column);
      rows.push(row);
    }
  }
  // The gathered grid is periodic, so a margin of zeros keeps its edges apart.
  const [width, height] = [x.count + window.width, y.count + window.width];
  return (values) =>
    withScratch(() => {
      const { re, im } = raster.fill(values);
      const grid = scratch(2 * width * height);
      for (let row = 0, i = 0; row < y.count; row++) {
        for (let at = 2 * row * width; at < 2 * (row * width + x.count); at += 2, i++) {
          grid[at] = re[i];
          grid[at + 1] = im[i];
        }
      }
      const inside = scratch(2 * places.length);
      gather(window, grid, [width, height, 1], scratchCopy(columns), scratchCopy(rows), inside);
      const onCircles = scratch(2 * total);
      for (let i = 0; i < places.length; i++) {
        onCircles[2 * places[i]] = inside[2 * i];
        onCircles[2 * places[i] + 1] = inside[2 * i + 1];
      }
      const harmonics = complexMatrix(2 * highest + 1, circles.length);
      let first = 0;
      circles.forEach(({ count, highest: own }, p) => {
        const circle = onCircles.subarray(2 * first, 2 * (first += count));
        fftAxis(circle, count, 1, -1);
        for (let m = -Math.min(own, highest); m <= Math.min(own, highest); m++) {
          harmonics.re[(m + highest) * circles.length + p] = circle[2 * ((m + count) % count)] / count;
          harmonics.im[(m + highest) * circles.length + p] = circle[2 * ((m + count) % count) + 1] / count;
        }
      });
      return harmonics;
    });
}
