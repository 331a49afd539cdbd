// Rahmat-Samii's Fourier inversion with Papoulis's extrapolation, as Serra's thesis states it in section 1.2.
import { rimRadius } from '../../model/antenna.js';
import { InputError } from '../../model/input-error.js';
import { panelAt } from '../../model/panels.js';
import type { FftMethod } from '../../model/scenario.generated.js';
import { type Setup, wavelengthOf } from '../../model/setup.js';
import { complexArray, type ComplexArray } from '../../numerics/basics/complex.js';
import { oncePer } from '../../numerics/basics/memo.js';
import { fastSize, fft2d } from '../../numerics/fourier/fft.js';
import { centredAxis, type Lattice } from '../../numerics/interpolation/lattice.js';
import { scratch, withScratch } from '../../numerics/wasm/kernels.js';
import { rangeLaw } from '../1-observation/range-law.js';
import { rasterOf } from '../3-resampling/raster.js';
import { focusingFactors, magnification, putSamples } from '../4-aperture/focusing.js';
import { FINER, type Imager } from './imaging/imager.js';
import { imagingPlan } from './imaging/plan.js';
import type { Method } from './method.js';

/** Up to the thesis's map, the grid is extended as there. Beyond it, a size that suits the FFT matters more. */
const THESIS_SAMPLES = 65;
/** As in the thesis. */
const DEFAULT_ITERATIONS = 3;
/** Each step cuts the error of a radius by about twice the dish's depth over the range, so these are ample. */
const RADIUS_STEPS = 8;
/** The relative step of the difference that gives dρ/dρ′, for a pixel's area on the dish. */
const RADIUS_NUDGE = 0.001;
/** Stands for the radius of the pixel on the axis, in metres, to keep ρ/ρ′ defined there. */
const NEAR_AXIS = 1e-9;

/** The pixels that fall on the rings, moved back to where they lie on the dish, and those within the rim. */
function placePixels(
  setup: Setup,
  image: Lattice,
  inverseRange: number,
): Pick<Imager, 'points' | 'chains'> & { pixels: number[]; support: Uint8Array } {
  const rim = rimRadius(setup.antenna);
  // Along the direction (cos, sin) from the aperture's centre.
  const enlarged = (rho: number, cos: number, sin: number): number =>
    inverseRange ? magnification(setup, inverseRange, rho * cos, rho * sin) : 1;
  const trueRadius = (seen: number, cos: number, sin: number): number => {
    let rho = seen;
    for (let step = 0; inverseRange && step < RADIUS_STEPS; step++) rho = seen / enlarged(rho, cos, sin);
    return rho;
  };
  const support = new Uint8Array(image.x.count * image.y.count);
  const [x, y, area, panel, pixels]: number[][] = [[], [], [], [], []];
  const lines: number[][] = Array.from({ length: image.x.count + image.y.count }, () => []);
  for (let pixel = 0; pixel < support.length; pixel++) {
    const [column, row] = [pixel % image.x.count, Math.floor(pixel / image.x.count)];
    // Counted from the middle, mirrored pixels round alike, and so fall on the same side of an edge that runs through them.
    const [across, up] = [
      (column - (image.x.count - 1) / 2) * image.x.step,
      (row - (image.y.count - 1) / 2) * image.y.step,
    ];
    const seen = Math.sqrt(across * across + up * up) || NEAR_AXIS;
    const [cos, sin] = [across / seen, up / seen];
    if (seen > rim * enlarged(rim, cos, sin)) continue;
    support[pixel] = 1;
    const shrink = trueRadius(seen, cos, sin) / seen;
    const index = panelAt(setup.antenna, across * shrink, up * shrink);
    if (index < 0) continue;
    lines[column].push(x.length);
    lines[image.x.count + row].push(x.length);
    x.push(across * shrink);
    y.push(up * shrink);
    const radialShrink = (trueRadius((1 + RADIUS_NUDGE) * seen, cos, sin) - shrink * seen) / (RADIUS_NUDGE * seen);
    area.push(image.x.step * image.y.step * shrink * radialShrink);
    panel.push(index);
    pixels.push(pixel);
  }
  const points = {
    x: Float64Array.from(x),
    y: Float64Array.from(y),
    area: Float64Array.from(area),
    panel: Int32Array.from(panel),
  };
  return { points, chains: lines.map((line) => Int32Array.from(line)), pixels, support };
}

export const prepareFft: Method<FftMethod> = (observation, { points, iterations = DEFAULT_ITERATIONS }, fit) => {
  const { setup } = observation;
  const raster = rasterOf(observation);
  // One band of θ, since one transform serves every sample.
  const inverseRange = rangeLaw(
    observation,
    1,
    'the range varies across the map; svd takes one that varies with θ, and panel-fit any',
  )(0);
  const wavelength = wavelengthOf(setup);
  const [x, y] = [raster.x, raster.y].map(({ step, count }) => {
    const extended = points ?? (count <= THESIS_SAMPLES ? 2 * count - 1 : fastSize(2 * count - 2));
    if (extended < count)
      throw new InputError(`points: expected at least the ${count} samples across the map, found ${points}`);
    return centredAxis(wavelength / (extended * step), extended);
  });
  const { pixels, support, ...layout } = placePixels(setup, { x, y }, inverseRange);
  const factors = focusingFactors(setup, raster, { x, y }, inverseRange);

  // The Fresnel phase of each ring, the usual near-field correction, cancels against the reference's image.
  const image = oncePer((values: ComplexArray): ComplexArray =>
    withScratch(() => {
      const filled = raster.fill(values);
      const grid = scratch(2 * x.count * y.count);
      const perPixel = 1 / support.length;
      for (let round = 0; ; round++) {
        putSamples(raster, filled, factors, grid, x.count);
        fft2d(grid, x.count, y.count, -1);
        if (round === iterations) break;
        // Clears the image outside the rim, and divides by the size, which neither transform does.
        for (let at = 0; at < grid.length; at++) grid[at] *= support[at >> 1] * perPixel;
        fft2d(grid, x.count, y.count, 1);
      }
      const current = complexArray(pixels.length);
      for (let i = 0; i < pixels.length; i++) {
        current.re[i] = grid[2 * pixels[i]];
        current.im[i] = grid[2 * pixels[i] + 1];
      }
      return current;
    }),
  );
  const metrics = {
    resolutionM: wavelength / Math.min(...[raster.x, raster.y].map(({ step, count }) => step * (count - 1))),
    graphicalResolutionM: Math.max(x.step, y.step),
  };
  return imagingPlan(
    observation,
    {
      ...layout,
      resolution: metrics.resolutionM,
      isFine: (points ?? 0) > FINER * 2 * Math.min(raster.x.count, raster.y.count),
      lensFor: () => ({ image, metrics }),
    },
    fit,
  );
};
