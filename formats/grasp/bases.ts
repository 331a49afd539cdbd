import { indicesWhere } from '../../numerics/basics/arrays.js';
import { complexArray, type ComplexArray } from '../../numerics/basics/complex.js';
import { refuse, type Cursor } from './records.js';

/** The points of a set as the file has them: direction, φ, and the real and imaginary parts of two components. */
export interface GraspPoints {
  u: number[];
  v: number[];
  theta: number[];
  phi: number[];
  parts: number[][];
  /** Whether a third component is anywhere other than zero. */
  hasRadial?: boolean;
}

/** Two components of a field, in real and imaginary parts, with the φ that each refers to. */
interface Components extends Record<'u' | 'v' | 'phi', ArrayLike<number>> {
  parts: ArrayLike<number>[];
}

interface PolarizationBasis {
  name: string;
  /** Gives the real and imaginary parts along x, then along y. */
  convert(parts: number[], phi: number): number[];
}

export const BASES: Record<number, PolarizationBasis> = {
  1: {
    name: 'θ and φ',
    convert: ([a, b, c, d], phi) => {
      const [cos, sin] = [Math.cos(phi), Math.sin(phi)];
      return [a * cos - c * sin, b * cos - d * sin, a * sin + c * cos, b * sin + d * cos];
    },
  },
  2: {
    name: 'right and left circular',
    // The right-hand unit vector is (x − j·y)/√2.
    convert: ([a, b, c, d]) => [a + c, b + d, b - d, c - a].map((part) => part * Math.SQRT1_2),
  },
  3: { name: 'Ludwig 3', convert: (parts) => parts },
};

const WITHOUT_PHASE: Record<number, string> = {
  4: 'the major and minor axes of the polarisation ellipse',
  5: 'ratios of the θ and φ components',
  6: 'ratios of the circular components',
  7: 'ratios of the co- and cross-polar components',
  8: 'ratios of the major and minor axes',
  9: 'total power',
};

/** Nearer to the axis than this, a direction's φ is only rounding. */
export const ON_AXIS = 1e-10;
/** Two φ differ when the cosine between them is below this, which is 2.6°. */
const SAME_PHI_COSINE = 0.999;
/** Two fields are the same when they differ by no more than this part of their size. */
const SAME_FIELD = 1e-6;

export function checkComponents(cursor: Cursor, icomp: number, ncomp: number): void {
  if (!(icomp in BASES)) {
    let holds = 'is not a known basis';
    if ((-icomp) in BASES) holds = 'refers the polarisation to another coordinate system';
    if (Math.abs(icomp) in WITHOUT_PHASE) holds = `holds ${WITHOUT_PHASE[Math.abs(icomp)]}, with no usable phase`;
    refuse(cursor, `ICOMP ${icomp} ${holds}: export linear, circular or theta_phi components (ICOMP 3, 2 or 1)`);
  }
  if (ncomp !== 2 && ncomp !== 3) refuse(cursor, `NCOMP is ${ncomp}, but must be 2, or 3 for a near field`);
}

export function noPoints(): GraspPoints {
  return { u: [], v: [], theta: [], phi: [], parts: [[], [], [], []] };
}

export function addPoint(
  points: GraspPoints,
  [u, v]: [number, number],
  [theta, phi]: number[],
  values: number[],
): void {
  points.theta.push(theta);
  points.hasRadial ||= Boolean(values[4] || values[5]);
  points.u.push(u);
  points.v.push(v);
  points.phi.push(phi);
  points.parts.forEach((part, i) => part.push(values[i]));
}

/** The field along x and along y in Ludwig's third basis. */
export function toLudwig3(points: Components, icomp: number): [ComplexArray, ComplexArray] {
  const [x, y] = [complexArray(points.u.length), complexArray(points.u.length)];
  const [a, b, c, d] = points.parts;
  const phi = basisAngles(points);
  for (let i = 0; i < phi.length; i++) {
    [x.re[i], x.im[i], y.re[i], y.im[i]] = BASES[icomp].convert([a[i], b[i], c[i], d[i]], phi[i]);
  }
  return [x, y];
}

/**
 * The φ that each point's θ and φ components refer to. Round a conical cut at θ = 0, GRASP does not turn the basis, but
 * repeats the components of φ = 0. Components that do turn cannot stay the same, which tells the two cases apart.
 */
function basisAngles({ u, v, phi, parts }: Components): number[] {
  const axis = indicesWhere(u.length, (i) => Math.abs(u[i]) + Math.abs(v[i]) < ON_AXIS);
  const [first] = axis;
  const size = Math.hypot(...parts.map((part) => part[first]));
  const turns = axis.some((i) => Math.cos(phi[i] - phi[first]) < SAME_PHI_COSINE);
  const repeats = axis.every((i) => parts.every((part) => Math.abs(part[i] - part[first]) <= SAME_FIELD * size));
  const angles = Array.from(phi);
  if (turns && repeats) for (const i of axis) angles[i] = 0;
  return angles;
}
