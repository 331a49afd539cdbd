import { type Antenna, pathFactor } from './antenna.js';
import type { Panel } from './panels.js';
import type { Polarization } from './samples.js';
import type { FeedSpec } from './scenario.generated.js';

/** What an observer knows of the instrument. */
export interface Setup {
  antenna: Antenna;
  feed: FeedSpec;
  wavenumber: number;
  /** Range and phase refer to the point (0, 0, pivotZ). */
  pivotZ: number;
}

export function wavelengthOf({ wavenumber }: Setup): number {
  return (2 * Math.PI) / wavenumber;
}

export function polarizationOf(feed: FeedSpec): Polarization {
  return feed.polarization ?? 'x';
}

export function feedPosition({ antenna, feed }: Setup): [number, number, number] {
  const [x, y, z] = feed.offsetM ?? [0, 0, 0];
  return [x, y, antenna.focalLength + z];
}

export function shiftFeed(feed: FeedSpec, shift: number[]): FeedSpec {
  return { ...feed, offsetM: shift.map((step, axis) => step + (feed.offsetM?.[axis] ?? 0)) };
}

/** The displacement of a panel that makes one turn of phase. */
export function turnAt(setup: Setup, { inner, outer }: Panel): number {
  return wavelengthOf(setup) / pathFactor(setup.antenna, (inner + outer) / 2);
}
