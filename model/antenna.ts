import type { Point } from '../numerics/basics/trapezoids.js';
import type { Support } from './layouts/layout.js';
import type { AntennaDescription } from './scenario.generated.js';

/** A ring of equal panels. Panel 1 starts at φ = `offset`. */
export interface Ring {
  inner: number;
  outer: number;
  panels: number;
  offset: number;
  /** The owner's names for its panels. */
  names?: string[];
}

export interface Polygon {
  name: string;
  outline: Point[];
  screws?: Support[];
}

/** How the panels are held, and how their owner counts a correction. */
export type Hardware = Pick<AntennaDescription, 'screws' | 'actuators' | 'corrections'>;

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
  /** Panels that are not sectors. `rings` is then the one ring that holds them all, and `diameter` is at least its width. */
  polygons?: Polygon[];
  /** The diameter as it was stated, where polygons reach beyond that. */
  statedDiameter?: number;
  hardware?: Hardware;
  blockageRadius: number;
  struts?: Struts;
  /** The indices of the panels that are off the dish. They keep their names, and reflect nothing. */
  missingPanels?: number[];
}

/** The radius of the outermost reflecting edge. */
export function rimRadius(antenna: Antenna): number {
  return antenna.rings[antenna.rings.length - 1].outer;
}

export function strutAngles({ count, angle }: Struts): number[] {
  return Array.from({ length: count }, (_, i) => angle + (2 * Math.PI * i) / count);
}

/** The same optics, reflecting all over a disc. */
export function solidDisc(antenna: Antenna, radius: number): Antenna {
  const rings = [{ inner: 0, outer: radius, panels: 1, offset: 0 }];
  return {
    ...antenna,
    rings,
    polygons: undefined,
    hardware: undefined,
    blockageRadius: 0,
    struts: undefined,
    missingPanels: undefined,
  };
}
