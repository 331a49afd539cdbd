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

/** One Zernike term of a subreflector's shape, along z. */
export interface ZernikeTerm {
  n: number;
  m: number;
  height: number;
}

/** A conic with one focus at the main reflector's, and the feed at the other. */
export interface Subreflector {
  eccentricity: number;
  /** The distance between the foci. */
  interfocal: number;
  /** The angle from +z toward +x of the line from the feed's focus to the prime focus. */
  axisTilt: number;
  /** The radius of the part of the aperture that its rim is the image of. */
  litRadius: number;
  /** A rotation vector [x, y] about its vertex, and then a shift. */
  tilt: number[];
  shift: number[];
  bends: ZernikeTerm[];
  directRadiation: boolean;
  /** Whether it is traced by rays, and so casts no diffraction. */
  byRays: boolean;
}

/** A paraboloid, perhaps offset or with a subreflector. x and y count from the aperture's centre. A solid dish is one ring of one panel. */
export interface Antenna {
  diameter: number;
  focalLength: number;
  /** The aperture's centre lies this far along +x from the paraboloid's axis. */
  apertureOffset?: number;
  subreflector?: Subreflector;
  edgeDiffraction?: boolean;
  /** From the centre outward. Nothing reflects outside them. */
  rings: Ring[];
  blockageRadius: number;
  struts?: Struts;
  /** The indices of the panels that are off the dish. They keep their names, and reflect nothing. */
  missingPanels?: number[];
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

/** The same optics, reflecting all over a disc. */
export function solidDisc(antenna: Antenna, radius: number): Antenna {
  const rings = [{ inner: 0, outer: radius, panels: 1, offset: 0 }];
  return { ...antenna, rings, blockageRadius: 0, struts: undefined, missingPanels: undefined };
}
