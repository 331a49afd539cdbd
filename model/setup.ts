import { type Antenna, rimRadius } from './antenna.js';
import type { Panel } from './layouts/layout.js';
import { pathFactor } from './optics/paraboloid.js';
import type { Polarization } from './samples.js';
import type { FeedSpec } from './scenario.generated.js';

/** What an observer knows of the instrument. */
export interface Setup {
  antenna: Antenna;
  feed: FeedSpec;
  wavenumber: number;
  /** Range and phase refer to the point at this height over the aperture's centre. */
  pivotZ: number;
}

export function wavelengthOf({ wavenumber }: Setup): number {
  return (2 * Math.PI) / wavenumber;
}

/** λ/D, in radians. */
export function beamwidthOf(setup: Setup): number {
  return wavelengthOf(setup) / (2 * rimRadius(setup.antenna));
}

export function polarizationOf(feed: FeedSpec): Polarization {
  return feed.polarization ?? 'x';
}

export function shiftFeed(feed: FeedSpec, shift: number[]): FeedSpec {
  return { ...feed, offsetM: shift.map((step, axis) => step + (feed.offsetM?.[axis] ?? 0)) };
}

/** The displacement of a panel that makes one turn of phase. */
export function turnAt(setup: Setup, { middle }: Panel): number {
  return wavelengthOf(setup) / pathFactor(setup.antenna, ...middle);
}
