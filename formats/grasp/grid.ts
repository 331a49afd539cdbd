import { InputError } from '../../model/input-error.js';
import { DEGREE } from '../../model/units.js';
import { BEHIND, directionOfAngles, type FieldFile, type ReadOptions } from '../field/format.js';
import { chooseSet } from '../field/frequency.js';
import { quoted, readLines } from '../text/lines.js';
import { addPoint, checkComponents, noPoints, ON_AXIS } from './bases.js';
import { fieldOfSet } from './field.js';
import { frequenciesIn, rangeIn } from './header.js';
import { eachPoint, hasMore, nextRecord, refuse, type Cursor } from './records.js';

export { checkSamples, write } from './write-grid.js';

type Direction = (x: number, y: number) => [number, number];

const { sin, cos } = Math;
const inDegrees =
  (direction: Direction, sign = 1): Direction =>
  (x, y) =>
    direction(sign * x * DEGREE, y * DEGREE);
const elevationOverAzimuth: Direction = (az, el) => (cos(az) * cos(el) > 0 ? [-sin(az) * cos(el), sin(el)] : BEHIND);
const azimuthOverElevation: Direction = (az, el) => (cos(az) * cos(el) > 0 ? [-sin(az), cos(az) * sin(el)] : BEHIND);

const GRIDS: Record<number, [name: string, direction: Direction]> = {
  1: ['u and v', (u, v) => [u, v]],
  4: ['elevation over azimuth', inDegrees(elevationOverAzimuth)],
  5: ['elevation and azimuth', inDegrees((az, el) => directionOfAngles(Math.hypot(az, el), Math.atan2(el, -az)))],
  6: ['azimuth over elevation', inDegrees(azimuthOverElevation)],
  7: ['φ and θ', inDegrees((phi, theta) => directionOfAngles(theta, phi))],
  9: ['elevation over azimuth, with azimuth reversed', inDegrees(elevationOverAzimuth, -1)],
  10: ['azimuth over elevation, with azimuth reversed', inDegrees(azimuthOverElevation, -1)],
};
const SURFACES: Record<number, string> = { 2: 'a plane', 3: 'a plane', 8: 'a cylinder' };

export function read(bytes: Uint8Array, options: ReadOptions): FieldFile {
  const { lines, encoding } = readLines(bytes);
  const cursor = { lines, at: lines.findIndex((line) => line.trimStart().startsWith('++++')) + 1 };
  if (cursor.at === 0) throw new InputError('no line starts with ++++, so this is no GRASP grid, or it was cut short');
  const header = lines.slice(0, cursor.at - 1);
  const [ktype] = nextRecord(cursor, 'KTYPE');
  if (ktype !== 1) refuse(cursor, `KTYPE is ${ktype}, but only 1 is known`);
  const [nset, icomp, ncomp, igrid] = nextRecord(cursor, 'NSET ICOMP NCOMP IGRID');
  if (nset < 1) refuse(cursor, `NSET is ${nset}, so the file holds no field`);
  if (!(igrid in GRIDS)) {
    const holds = igrid in SURFACES ? `holds points on ${SURFACES[igrid]}, not directions` : 'is not a known grid';
    refuse(cursor, `IGRID ${igrid} ${holds}: export a spherical grid (IGRID ${Object.keys(GRIDS).join(', ')})`);
  }
  checkComponents(cursor, icomp, ncomp);
  const centres: number[][] = [];
  while (centres.length < nset) centres.push(nextRecord(cursor, 'IX IY'));

  const stated = frequenciesIn(header);
  // With several beams at each of several frequencies, the header does not say which set is which.
  const frequencies = centres.map((_, i) =>
    stated.length === nset ? stated[i] : stated.length === 1 ? stated[0] : undefined,
  );
  const chosen = chooseSet(frequencies, options);
  if (chosen.frequency === undefined && stated.length > 0 && options.frequency !== undefined) {
    chooseSet(stated, { ...options, set: undefined });
  }
  const [name, direction] = GRIDS[igrid];
  const points = noPoints();
  const sizes = centres.map((centre, i) =>
    readSet(cursor, centre, ncomp, (x, y, values) => {
      if (i !== chosen.index) return;
      const [u, v] = direction(x, y);
      const phi = igrid === 7 ? x * DEGREE : Math.hypot(u, v) < ON_AXIS ? 0 : Math.atan2(v, u);
      addPoint(points, [u, v], [igrid === 7 ? y * DEGREE : Math.asin(Math.hypot(u, v)), phi], values);
    }),
  );
  if (hasMore(cursor))
    refuse(cursor, `found ${quoted(lines[cursor.at++])} after the last point that the header announces`);
  const understood = [
    `Format: GRASP grid in ${encoding}`,
    `Directions: ${sizes[chosen.index]} in ${name} (IGRID ${igrid})`,
  ];
  if (icomp === 1 && igrid !== 7) understood.push('On the axis, the θ and φ components are taken at φ = 0');
  return fieldOfSet({ points, icomp, ncomp, range: rangeIn(header), chosen, understood }, options);
}

/** Hands on each point of a set with its X and Y, and returns the size of the grid in words. */
function readSet(
  cursor: Cursor,
  [ix, iy]: number[],
  components: number,
  take: (x: number, y: number, values: number[]) => void,
): string {
  const [xs, ys, xe, ye] = nextRecord(cursor, 'XS YS XE YE');
  const [nx, ny, klimit] = nextRecord(cursor, 'NX NY KLIMIT');
  if (nx < 1 || ny < 1) refuse(cursor, `NX and NY are ${nx} and ${ny}, but must be at least 1`);
  if (klimit !== 0 && klimit !== 1) refuse(cursor, `KLIMIT is ${klimit}, but must be 0 or 1`);
  const [dx, dy] = [nx > 1 ? (xe - xs) / (nx - 1) : 0, ny > 1 ? (ye - ys) / (ny - 1) : 0];
  for (let row = 0; row < ny; row++) {
    const [first, count] = klimit === 1 ? nextRecord(cursor, 'IS IN') : [1, nx];
    if (count < 0 || (count > 0 && (first < 1 || first + count - 1 > nx))) {
      refuse(cursor, `${count} points from column ${first} do not fit a row of ${nx}`);
    }
    eachPoint(cursor, { count, components, of: `row ${row + 1} of ${ny}` }, (i, values) =>
      take(xs + dx * (ix + first - 1 + i), ys + dy * (iy + row), values),
    );
  }
  return `${nx} × ${ny}${klimit === 1 ? ', with rows of their own lengths,' : ''}`;
}
