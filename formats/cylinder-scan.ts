import { azimuthAt, CYLINDER_COMPONENTS, type CylinderComponent, type CylinderScan } from '../model/cylinder.js';
import { InputError } from '../model/input-error.js';
import { DEGREE } from '../model/units.js';
import { pick, tabulate } from '../numerics/basics/arrays.js';
import { type ComplexArray, peakOf } from '../numerics/basics/complex.js';
import { median } from '../numerics/statistics/moments.js';
import { writeCsv } from './csv.js';
import { type Azimuths, findAzimuths, findRings } from './cylinder-grid.js';
import { chooseSet } from './field/frequency.js';
import { readColumns } from './table.js';
import { unusedWarnings } from './tables/table.js';

const COORDINATES = ['rho_m', 'phi_deg', 'z_m'] as const;

/** As a share of the radius, so that rings stay apart however long the wavelength. */
const MOST_SLACK = 0.002;

export function writeCylinderScan({ grid, values }: CylinderScan, comments?: string[]): string {
  const count = grid.heights.length * grid.azimuths;
  const columns: Record<string, Float64Array> = {
    rho_m: tabulate(count, () => grid.radius),
    phi_deg: tabulate(count, (i) => azimuthAt(grid, i % grid.azimuths) / DEGREE),
    z_m: tabulate(count, (i) => grid.heights[Math.floor(i / grid.azimuths)]),
  };
  for (const component of CYLINDER_COMPONENTS.filter((one) => grid.components.includes(one))) {
    const start = grid.components.indexOf(component) * count;
    columns[`e${component}_re`] = values.re.subarray(start, start + count);
    columns[`e${component}_im`] = values.im.subarray(start, start + count);
  }
  return writeCsv(columns, comments);
}

export interface ScanOptions {
  /** How far, in metres, a sample may lie from its ring or from the cylinder. */
  slack: number;
  /** In hertz. A file that states another is refused. */
  frequency?: number;
  /** The headings from --columns. */
  names?: string[];
  /** Default: each one that the file has. */
  components?: CylinderComponent[];
}

/** A scan from a table whose rows are in any order. A ring that lacks a sample is left out, with a warning. */
export function readCylinderScan(bytes: Uint8Array, options: ScanOptions): { scan: CylinderScan; warnings: string[] } {
  const optional = CYLINDER_COMPONENTS.flatMap((component) => [`e${component}_re`, `e${component}_im`] as const);
  const { columns, lines, unused, frequency } = readColumns(bytes, {
    required: COORDINATES,
    optional,
    names: options.names,
    allowMissing: true,
  });
  chooseSet([frequency], { frequency: options.frequency, withoutScenario: true });
  for (const name of COORDINATES) {
    const missing = columns[name].findIndex(Number.isNaN);
    if (missing >= 0) throw new InputError(`line ${lines[missing]}: ${name} has no value`);
  }
  const fields = measuredFields(columns, options.components);
  const slack = Math.min(options.slack, MOST_SLACK * median(columns.rho_m));
  const radius = commonRadius(columns.rho_m, lines, slack);
  const rings = findRings(columns.z_m, slack);
  const phi = columns.phi_deg.map((angle) => angle * DEGREE);
  const azimuths = findAzimuths(
    phi,
    rings.reduce((a, b) => (b.length > a.length ? b : a)),
    lines,
  );
  const parts = [...fields.values()];
  const present = (sample: number): boolean => parts.every(({ re, im }) => !Number.isNaN(re[sample] + im[sample]));
  const ordered = rings.map((ring) => inTurnOrder(ring.filter(present), azimuths, phi, lines));
  const heights = rings.map((ring) => median(pick(columns.z_m, ring)));
  const whole = (_: unknown, ring: number): boolean => !ordered[ring].includes(-1);
  const lost = heights.filter((z, ring) => !whole(z, ring));
  const lack = `${lost.length} of ${rings.length} rings lack one of the ${azimuths.count} azimuths (first at z = ${lost[0]} m)`;
  if (lost.length > rings.length / 2) throw new InputError(`${lack}: every ring needs a value at each`);
  const samples = ordered.filter(whole).flat();
  const gather = (part: 're' | 'im'): Float64Array =>
    tabulate(
      parts.length * samples.length,
      (i) => parts[Math.floor(i / samples.length)][part][samples[i % samples.length]],
    );
  const values = { re: gather('re'), im: gather('im') };
  if (peakOf(values) === 0) throw new InputError('the field is zero everywhere');
  const grid = {
    radius,
    heights: Float64Array.from(heights.filter(whole)),
    azimuths: azimuths.count,
    firstAzimuth: azimuths.first,
    components: [...fields.keys()],
  };
  return {
    scan: { grid, values },
    warnings: [...(lost.length > 0 ? [`${lack}, and were left out.`] : []), ...unusedWarnings(unused)],
  };
}

function measuredFields(
  columns: Partial<Record<string, Float64Array>>,
  wanted?: CylinderComponent[],
): Map<CylinderComponent, ComplexArray> {
  const fields = new Map<CylinderComponent, ComplexArray>();
  for (const component of wanted ?? CYLINDER_COMPONENTS) {
    const [re, im] = ['re', 'im'].map((part) => columns[`e${component}_${part}`]);
    const [hasRe, hasIm] = [re, im].map((values) => values?.some(Number.isFinite));
    if (re && im && hasRe && hasIm) fields.set(component, { re, im });
    else if (wanted || hasRe || hasIm) throw new InputError(`found no values for e${component}_${hasRe ? 'im' : 're'}`);
  }
  if (fields.size > 0) return fields;
  throw new InputError('found no field: expected the columns ez_re, ez_im or ephi_re, ephi_im, or both pairs');
}

function commonRadius(radii: Float64Array, lines: Int32Array, slack: number): number {
  const radius = median(radii);
  if (!(radius > 0)) throw new InputError(`ρ is ${radius} m: the cylinder needs a positive radius`);
  const stray = radii.findIndex((one) => Math.abs(one - radius) > slack);
  if (stray < 0) return radius;
  throw new InputError(`line ${lines[stray]}: ρ = ${radii[stray]} m is off the cylinder of radius ${radius} m`);
}

/** The ring's sample at each azimuth, or −1. Of two that are a whole turn apart, such as 0° and 360°, the lower counts. */
function inTurnOrder(ring: number[], { count, places }: Azimuths, phi: Float64Array, lines: Int32Array): number[] {
  const ordered = new Array<number>(count).fill(-1);
  for (const sample of ring.sort((a, b) => phi[a] - phi[b])) {
    const earlier = ordered[places[sample]];
    if (earlier < 0) ordered[places[sample]] = sample;
    else if (phi[sample] - phi[earlier] < Math.PI) {
      throw new InputError(
        `lines ${lines[earlier]} and ${lines[sample]} are at the same point: give one scan at one frequency`,
      );
    }
  }
  return ordered;
}
