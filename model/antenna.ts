import { positiveAngle, TURN } from '../numerics/basics/angles.js';

/** A ring of equal panels. Panel 1 starts at φ = `offset`. */
export interface Ring {
  inner: number;
  outer: number;
  panels: number;
  offset: number;
}

/** Evenly spaced straight shadows from the axis to the rim, the first along φ = `angle`. */
export interface Struts {
  count: number;
  width: number;
  angle: number;
}

/** A prime-focus paraboloid, z = ρ²/4f. A solid dish is one ring of one panel. */
export interface Antenna {
  diameter: number;
  focalLength: number;
  /** From the centre outward. Nothing reflects outside them. */
  rings: Ring[];
  blockageRadius: number;
  struts?: Struts;
  /** The indices of the panels that are off the dish. They keep their names, and reflect nothing. */
  missingPanels?: number[];
}

export function surfaceHeight(antenna: Antenna, rho: number): number {
  return (rho * rho) / (4 * antenna.focalLength);
}

/** 1 + cos α: how much the path from the focus to the sky shortens per unit of displacement along z. */
export function pathFactor(antenna: Antenna, rho: number): number {
  return 2 / (1 + (rho / (2 * antenna.focalLength)) ** 2);
}

/** cos(α/2): the displacement along the normal per unit of displacement along z. */
export function normalFactor(antenna: Antenna, rho: number): number {
  return Math.sqrt(pathFactor(antenna, rho) / 2);
}

/** The radius of the outermost reflecting edge. */
export function rimRadius(antenna: Antenna): number {
  return antenna.rings[antenna.rings.length - 1].outer;
}

/** The ring that holds the panel of an index, and the φ at which that panel starts. */
function sectorOf(rings: Ring[], index: number): { ring: Ring; start: number } {
  let [ring, place] = [0, index];
  while (place >= rings[ring].panels) place -= rings[ring++].panels;
  return { ring: rings[ring], start: rings[ring].offset + (TURN * place) / rings[ring].panels };
}

/** The area of the panels outside the central blockage, projected on the aperture. */
export function apertureArea({ rings, blockageRadius, missingPanels = [] }: Antenna): number {
  const disc = (radius: number): number => Math.PI * Math.max(radius, blockageRadius) ** 2;
  const whole = rings.reduce((area, ring) => area + disc(ring.outer) - disc(ring.inner), 0);
  return missingPanels.reduce((area, index) => {
    const { outer, inner, panels } = sectorOf(rings, index).ring;
    return area - (disc(outer) - disc(inner)) / panels;
  }, whole);
}

export function strutAngles({ count, angle }: Struts): number[] {
  return Array.from({ length: count }, (_, i) => angle + (2 * Math.PI * i) / count);
}

/** Radians of rounding, within which a point on a seam belongs to the panel that starts there. */
const SEAM = 1e-12;

function isOnPanel(rings: Ring[], index: number, rho: number, phi: number): boolean {
  const { ring, start } = sectorOf(rings, index);
  return rho >= ring.inner && rho < ring.outer && positiveAngle(phi - start + SEAM) < TURN / ring.panels;
}

/** Whether a point is dark: behind the blockage or a strut, or where a panel is missing. */
export function isShadowed({ rings, blockageRadius, struts, missingPanels }: Antenna, x: number, y: number): boolean {
  const rho = Math.sqrt(x * x + y * y);
  if (rho < blockageRadius) return true;
  if (missingPanels?.some((index) => isOnPanel(rings, index, rho, Math.atan2(y, x)))) return true;
  if (!struts) return false;
  const pitch = (2 * Math.PI) / struts.count;
  const turn = Math.atan2(y, x) - struts.angle;
  const offStrut = Math.abs(turn - pitch * Math.round(turn / pitch));
  return offStrut < Math.PI / 2 && rho * Math.sin(offStrut) < struts.width / 2;
}
