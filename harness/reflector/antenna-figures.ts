import { ARCSECOND, DEGREE } from '../../model/units.js';
import { beamFigures } from '../../simulator/beam-figures.js';
import type { Dish } from '../../simulator/relief.js';

/** Figures of the true dish's far-field co-polar beam. One that the beam does not have is NaN. */
export interface AntennaFigures {
  gainDbi: number;
  apertureEfficiency: number;
  spillOverEfficiency: number;
  spillOverDb: number;
  /** Full widths at half power, along u and v. */
  beamwidthDeg: number[];
  firstSidelobeDb: number;
  /** The direction of the peak, as [u, v]. */
  beamOffsetArcsec: number[];
  /** Gain lost to the surface, and Ruze's estimate of it. */
  surfaceLossDb: number;
  ruzeLossDb: number;
}

export function antennaFigures(dish: Dish): AntennaFigures {
  const figures = beamFigures(dish);
  const decibels = (power: number): number => 10 * Math.log10(power);
  return {
    gainDbi: decibels(figures.gain),
    apertureEfficiency: figures.apertureEfficiency,
    spillOverEfficiency: figures.spillOverEfficiency,
    spillOverDb: decibels(1 / figures.spillOverEfficiency),
    beamwidthDeg: figures.beamwidths.map((width) => width / DEGREE),
    firstSidelobeDb: decibels(figures.firstSidelobe),
    beamOffsetArcsec: figures.direction.map((sine) => Math.round((100 * Math.asin(sine)) / ARCSECOND) / 100),
    surfaceLossDb: decibels(1 / figures.surfaceEfficiency),
    ruzeLossDb: decibels(1 / figures.ruzeEfficiency),
  };
}
