import type { Antenna } from './antenna.js';
import { InputError } from './input-error.js';

/** Keeps rounding from putting a point on a seam into the panel before it, as a part of a panel. */
const SEAM_SLACK = 1e-9;

/** An annular sector. Arrays of per-panel values follow the order of `listPanels`. */
export interface Panel {
  /** From 1 at the centre. */
  ring: number;
  /** From 1, rising with φ. */
  number: number;
  inner: number;
  outer: number;
  start: number;
  end: number;
}

export function listPanels({ rings }: Antenna): Panel[] {
  return rings.flatMap(({ inner, outer, panels, offset }, ring) =>
    Array.from({ length: panels }, (_, i) => ({
      ring: ring + 1,
      number: i + 1,
      inner,
      outer,
      start: offset + (2 * Math.PI * i) / panels,
      end: offset + (2 * Math.PI * (i + 1)) / panels,
    })),
  );
}

export function panelCount({ rings }: Antenna): number {
  return rings.reduce((count, ring) => count + ring.panels, 0);
}

export function panelName({ ring, number }: Panel): string {
  return `ring ${ring} panel ${number}`;
}

export function panelArea({ inner, outer, start, end }: Panel): number {
  return ((outer * outer - inner * inner) * (end - start)) / 2;
}

/** The place of a ring's panel in `listPanels`. */
export function panelIndex({ rings }: Antenna, ring: number, panel: number): number {
  if (ring > rings.length) throw new InputError(`ring ${ring} does not exist: expected 1 to ${rings.length}`);
  const { panels } = rings[ring - 1];
  if (panel > panels) throw new InputError(`panel ${panel} does not exist in ring ${ring}: expected 1 to ${panels}`);
  return rings.slice(0, ring - 1).reduce((index, earlier) => index + earlier.panels, panel - 1);
}

/** The index of the panel at a point, or −1. A point on a seam belongs to the panel that starts there. */
export function panelAt({ rings }: Antenna, x: number, y: number): number {
  const rho = Math.sqrt(x * x + y * y);
  let first = 0;
  for (const { inner, outer, panels, offset } of rings) {
    if (rho >= inner && rho < outer) {
      const sector = Math.floor(((Math.atan2(y, x) - offset) * panels) / (2 * Math.PI) + SEAM_SLACK);
      return first + (((sector % panels) + panels) % panels);
    }
    first += panels;
  }
  return -1;
}

/** A panel's centroid, and its radial direction there. The tangential direction is (−sin, cos). */
export interface PanelFrame {
  x: number;
  y: number;
  cos: number;
  sin: number;
}

export function panelFrame({ inner, outer, start, end }: Panel): PanelFrame {
  const half = (end - start) / 2;
  // The mean of ρ·cos φ over the sector, with φ taken from its middle.
  const rho = ((2 / 3) * (outer ** 3 - inner ** 3) * Math.sin(half)) / ((outer ** 2 - inner ** 2) * half);
  const cos = Math.cos(start + half);
  const sin = Math.sin(start + half);
  return { x: rho * cos, y: rho * sin, cos, sin };
}

/** The corners as (ρ, φ), in the order that every list of corners follows. */
export function panelCorners({ inner, outer, start, end }: Panel): [rho: number, phi: number][] {
  return [
    [inner, start],
    [inner, end],
    [outer, end],
    [outer, start],
  ];
}

/** About the panel's RMS half width. A tilt's rise over it compares with a piston. */
export function tiltLever(panel: Panel): number {
  return Math.sqrt(panelArea(panel) / 12);
}

const MOST_NAMED = 8;

/** The first few of some panels by name, and the number of the rest. */
export function namesOfPanels(antenna: Antenna, indices: number[]): string {
  const panels = listPanels(antenna);
  const names = indices.slice(0, MOST_NAMED).map((index) => panelName(panels[index]));
  return names.join(', ') + (indices.length > MOST_NAMED ? ` and ${indices.length - MOST_NAMED} more` : '');
}
