import { rimRadius } from '../../../model/antenna.js';
import { InputError } from '../../../model/input-error.js';
import { wavelengthOf } from '../../../model/setup.js';
import {
  applyMatrixAt,
  complexArray,
  type ComplexArray,
  type ComplexMatrix,
} from '../../../numerics/basics/complex.js';
import { oncePer } from '../../../numerics/basics/memo.js';
import type { Observation } from '../../1-observation/observation.js';
import { litWidth, polarGrid, type PolarGrid } from '../../1-observation/polar-grid.js';
import { rangeLaw } from '../../1-observation/range-law.js';
import { rasterOf } from '../../3-resampling/raster.js';
import { FINER } from '../imaging/imager.js';
import { type Circle, circlesOver, harmonicAnalysis } from './circles.js';
import { modeTransforms, type ModeTransforms } from './modes.js';
import { type HarmonicSystem, harmonicSystems, type Truncation } from './systems.js';

/** One map in the expansion. Both run over m from −highest to highest. */
export interface Coefficients {
  /** t_m(θ_p), a row for each harmonic. */
  onCircles: ComplexMatrix;
  /** One coefficient for each singular value kept. */
  modes: ComplexArray;
}

/** The aperture current in the singular functions of each azimuthal harmonic. */
export interface HarmonicExpansion extends ModeTransforms {
  grid: PolarGrid;
  /** Whether the grid is markedly finer than the default. */
  isFine: boolean;
  circles: Circle[];
  systems: HarmonicSystem[];
  /** Every m, from −highest to highest. */
  harmonics: number[];
  /** Where each harmonic's modes start, and then their number in all. */
  starts: number[];
  analyse: (values: ComplexArray) => Coefficients;
}

/** χ, the excess bandwidth, as in the papers' Noto case. */
export const DEFAULT_BANDWIDTH_FACTOR = 1.203;
/** Half way down the cliff. The modes above it are as many as the aperture has degrees of freedom within the window. */
export const DEFAULT_KNEE = 0.5;
/**
 * A map cell's side over the finest detail, λ/(2·sin θmax). Any value under 1 samples the image fully. This one gives
 * Noto cells of 0.26 m, after the 55 along its radius in section 5.1 of Serra's thesis.
 */
const CELL_PER_DETAIL = 0.615;
/** Circles × cells × harmonics: the kernel that must be held. This is about 1.5 GB. */
const LARGEST_KERNEL = 2e8;

export function expansionOf(
  observation: Observation,
  thetaMax: number,
  truncation: Truncation,
  radialCells?: number,
): HarmonicExpansion {
  const { setup } = observation;
  const { antenna } = setup;
  const raster = rasterOf(observation);
  const rim = rimRadius(antenna);
  const circles = circlesOver(raster, thetaMax, truncation.bandwidthFactor * setup.wavenumber * rim);
  const usualPitch = (CELL_PER_DETAIL * wavelengthOf(setup)) / (2 * Math.sin(thetaMax));
  const pitch = radialCells ? litWidth(antenna) / radialCells : usualPitch;
  if ((circles.length * circles[circles.length - 1].highest * litWidth(antenna)) / pitch > LARGEST_KERNEL) {
    throw new InputError('this window is too wide to expand in harmonics: use fft, which takes any size');
  }
  const grid = polarGrid(antenna, pitch);
  const law = rangeLaw(
    observation,
    circles.length,
    'the range varies otherwise than with θ alone; panel-fit and sparse take any ranges',
  );
  const systems = harmonicSystems(setup, grid.bands, circles, law, truncation);
  const highest = systems.length - 1;
  const harmonics = Array.from({ length: 2 * highest + 1 }, (_, i) => i - highest);
  const starts = [0];
  for (const m of harmonics) starts.push(starts[starts.length - 1] + systems[Math.abs(m)].toModes.rows);
  const occupancy = (Math.max(raster.x.step, raster.y.step) * 2 * rim) / wavelengthOf(setup);
  const toCircles = harmonicAnalysis(raster, circles, highest, occupancy);
  // The same reference is analysed for every map.
  const analyse = oncePer((values: ComplexArray): Coefficients => {
    const onCircles = toCircles(values);
    const modes = complexArray(starts[harmonics.length]);
    harmonics.forEach((m, row) => {
      const { firstCircle, toModes } = systems[Math.abs(m)];
      applyMatrixAt(toModes, onCircles, row * circles.length + firstCircle, modes, starts[row]);
    });
    return { onCircles, modes };
  });
  return {
    grid,
    isFine: FINER * pitch < usualPitch,
    circles,
    systems,
    harmonics,
    starts,
    analyse,
    ...modeTransforms(grid, systems, starts),
  };
}
