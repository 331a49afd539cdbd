// A first look at the aperture, the same for every method: the samples' Fourier transform, beside that of a perfect dish.
import { rimRadius, solidDisc } from '../../model/antenna.js';
import { InputError } from '../../model/input-error.js';
import { wavelengthOf } from '../../model/setup.js';
import { type ComplexArray, deinterleave, multiplyAt, powersOf } from '../../numerics/basics/complex.js';
import { oncePer } from '../../numerics/basics/memo.js';
import { fastSize, fft2d } from '../../numerics/fourier/fft.js';
import { axisPosition, centredAxis, type Lattice } from '../../numerics/interpolation/lattice.js';
import { mean, sum } from '../../numerics/statistics/moments.js';
import { scratch, withScratch } from '../../numerics/wasm/kernels.js';
import { nominalField, type Observation } from '../1-observation/observation.js';
import { rangeLaw } from '../1-observation/range-law.js';
import { rasterOf } from '../3-resampling/raster.js';
import { focusingFactors, magnification, putSamples } from './focusing.js';

/** The measured aperture. Each function takes a place on the dish, in metres. */
export interface ApertureLook {
  /** λ over the window's width. */
  resolution: number;
  /** The amplitude measured, that of the antenna as declared, and that of a whole disc with no shadow. */
  measured: Reader;
  declared: Reader;
  open: Reader;
  /** The measured phase less that of the whole disc, wrapped. */
  phase: Reader;
  /** The standard deviation of the measured amplitude for each unit of white noise. */
  perNoise: number;
}

export type Reader = (x: number, y: number) => number;

/** Pixels to a resolution. */
const PADDING = 2;

interface Optics {
  image: (values: ComplexArray) => ComplexArray;
  readerOf: (image: Float64Array) => Reader;
  open: ComplexArray;
  fixed: Omit<ApertureLook, 'measured' | 'phase'>;
}

function bilinear({ x, y }: Lattice, values: Float64Array, atX: number, atY: number): number {
  const [across, up] = [axisPosition(x, atX), axisPosition(y, atY)];
  const [column, row] = [Math.floor(across), Math.floor(up)];
  if (!(column >= 0 && row >= 0 && column < x.count - 1 && row < y.count - 1)) return NaN;
  const at = row * x.count + column;
  const below = values[at] + (across - column) * (values[at + 1] - values[at]);
  const above = values[at + x.count] + (across - column) * (values[at + x.count + 1] - values[at + x.count]);
  return below + (up - row) * (above - below);
}

const amplitudesOf = (image: ComplexArray): Float64Array => powersOf(image).map(Math.sqrt);

function opticsFor(observation: Observation): Optics {
  const { setup, samples } = observation;
  const raster = rasterOf(observation);
  const inverseRange = samples.range ? 1 / mean(samples.range) : 0;
  const wavelength = wavelengthOf(setup);
  const [x, y] = [raster.x, raster.y].map(({ step, count }) => {
    const size = fastSize(PADDING * (count - 1));
    return centredAxis(wavelength / (size * step), size);
  });
  const pixels = { x, y };
  const factors = focusingFactors(setup, raster, pixels, inverseRange);
  const image = (values: ComplexArray): ComplexArray =>
    withScratch(() => {
      const grid = scratch(2 * x.count * y.count);
      putSamples(raster, raster.fill(values), factors, grid, x.count);
      fft2d(grid, x.count, y.count, -1);
      return deinterleave(grid);
    });
  const readerOf =
    (values: Float64Array): Reader =>
    (atX, atY) => {
      const scale = inverseRange ? magnification(setup, inverseRange, atX, atY) : 1;
      return bilinear(pixels, values, scale * atX, scale * atY);
    };
  const disc = solidDisc(setup.antenna, rimRadius(setup.antenna));
  const open = image(nominalField({ setup: { ...setup, antenna: disc }, samples }));
  const fixed = {
    resolution: wavelength / Math.min(...[raster.x, raster.y].map(({ step, count }) => step * (count - 1))),
    declared: readerOf(amplitudesOf(image(nominalField(observation)))),
    open: readerOf(amplitudesOf(open)),
    perNoise: Math.sqrt(sum(raster.measured) / 2),
  };
  return { image, readerOf, open, fixed };
}

const opticsOf = oncePer((observation: Observation): Optics | undefined => {
  try {
    // A plain transform focuses only where the range is much the same for all samples.
    rangeLaw(observation, 1, 'the range varies');
    return opticsFor(observation);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
});

/** Nothing where the samples do not fill a window at one range. */
export function lookAtAperture(observation: Observation, values: ComplexArray): ApertureLook | undefined {
  const optics = opticsOf(observation);
  if (!optics) return undefined;
  const { image, readerOf, open, fixed } = optics;
  const current = image(values);
  const measured = readerOf(amplitudesOf(current));
  for (let i = 0; i < open.re.length; i++) multiplyAt(current, i, open.re[i], -open.im[i]);
  const [re, im] = [readerOf(current.re), readerOf(current.im)];
  return { ...fixed, measured, phase: (x, y) => Math.atan2(im(x, y), re(x, y)) };
}
