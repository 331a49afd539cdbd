import { parse } from 'node:path';
import type { InferredOptionTypes } from 'yargs';
import { readCylinderScan, type ScanOptions } from '../../formats/cylinder-scan.js';
import { readColumns } from '../../formats/table.js';
import { cylinderFiles } from '../../harness/cylinder/files.js';
import { fitMeasuredScan, type MeasuredScan } from '../../harness/cylinder/measured.js';
import { CYLINDER_COMPONENTS, type CylinderComponent } from '../../model/cylinder.js';
import { InputError, within } from '../../model/input-error.js';
import { GHZ, wavenumberAt } from '../../model/units.js';
import { inStage } from '../../numerics/basics/stages.js';
import { readBytes } from '../../platform/files.js';
import { sectorOf } from '../../reconstruct/cylinder/request.js';
import { cylinderSections } from '../../report/cylinder/sections.js';
import { page } from '../../report/page.js';
import { verdict } from '../../report/verdict.js';
import { CYLINDER_METRICS } from '../../scoring/cylinder.js';
import { scenarioResult } from '../../scoring/expectations.js';
import { command } from '../command.js';
import { jsonFlag, numberFlag, outFlag, textFlag } from '../flags/common.js';
import { fieldFlags, readOptionsFrom } from '../flags/field.js';
import { deliver } from '../save.js';
import { verdictsInOut } from '../stale.js';
import { terminalMonitor } from '../terminal.js';

const flags = {
  'frequency-ghz': { ...numberFlag, demandOption: true, describe: 'The frequency' },
  order: { ...numberFlag, demandOption: true, describe: 'L, the highest order of the waves' },
  'center-z-m': { ...numberFlag, default: 0, describe: "The z of the expansion's centre, on the scan's axis" },
  'source-radius-m': { ...numberFlag, describe: 'A sphere about the centre that holds every source (default: L/k)' },
  method: {
    ...textFlag,
    choices: ['svd', 'least-squares'],
    default: 'svd',
    describe: 'Whether small singular values are dropped or kept',
  },
  'cutoff-db': {
    ...numberFlag,
    describe: 'The least singular value, relative to the largest (default: set by the noise)',
  },
  'accuracy-db': {
    ...numberFlag,
    describe: 'Lower L until the far-field bound in the sector is this far under the peak',
  },
  'trust-db': { ...numberFlag, describe: 'The bound under which the field is trusted (default: the accuracy, or -30)' },
  'sector-deg': { ...textFlag, describe: 'The least and greatest theta to judge, such as 40,120' },
  points: { ...textFlag, describe: 'A table of x_m,y_m,z_m, whose field goes to near-field.csv' },
  out: outFlag,
  json: jsonFlag,
  columns: { ...fieldFlags.columns, describe: 'Names for the columns, such as rho_m,phi_deg,z_mm,-,ez_re,ez_im' },
  components: { ...fieldFlags.columns, describe: 'Some of z,phi,rho (default: all that the file has)' },
  conjugate: fieldFlags.conjugate,
} as const;

type MultipoleArguments = InferredOptionTypes<typeof flags> & { scan: string };

export default command<{ scan: string }>()({
  positionals: { scan: 'A table of rho_m,phi_deg,z_m,ez_re,ez_im,ephi_re,ephi_im' },
  flags,
  verdicts: verdictsInOut,
  run: multipole,
});

/** How far a sample may lie from its ring, in wavelengths: 3.6° of phase. */
const POSITION_SLACK = 0.01;

function checkRanges(argv: MultipoleArguments): void {
  if (!(Number.isInteger(argv.order) && argv.order >= 1))
    throw new InputError('--order: expected a whole number from 1');
  for (const flag of ['frequency-ghz', 'source-radius-m'] as const) {
    if ((argv[flag] ?? 1) <= 0) throw new InputError(`--${flag}: expected a positive number`);
  }
  for (const flag of ['cutoff-db', 'accuracy-db', 'trust-db'] as const) {
    if ((argv[flag] ?? 0) > 0) throw new InputError(`--${flag}: expected a level under the peak, such as -40`);
  }
  if (argv.method !== 'svd' && argv['cutoff-db'] !== undefined) throw new InputError('--cutoff-db needs --method svd');
}

function componentsOf(list: string): CylinderComponent[] {
  const names = list.split(',').map((name) => name.trim());
  const components = CYLINDER_COMPONENTS.filter((component) => names.includes(component));
  if (components.length === names.length) return components;
  throw new InputError(`--components: expected some of ${CYLINDER_COMPONENTS.join(',')}, each once`);
}

function readPoints(path: string): number[][] {
  const bytes = readBytes(path);
  const { columns } = within(path, () => readColumns(bytes, { required: ['x_m', 'y_m', 'z_m'] }));
  return Array.from(columns.x_m, (x, i) => [x, columns.y_m[i], columns.z_m[i]]);
}

function taskOf(argv: MultipoleArguments): Omit<MeasuredScan, 'scan'> {
  checkRanges(argv);
  const sectorDeg = argv['sector-deg']?.split(',').map(parseFloat);
  if (sectorDeg) within('--sector-deg', () => sectorOf(sectorDeg));
  return {
    wavenumber: wavenumberAt(argv['frequency-ghz'] * GHZ),
    centreZ: argv['center-z-m'],
    sourceRadius: argv['source-radius-m'],
    method: { method: argv.method, order: argv.order, accuracyDb: argv['accuracy-db'], cutoffDb: argv['cutoff-db'] },
    evaluate: { sectorDeg, trustDb: argv['trust-db'], pointsM: argv.points ? readPoints(argv.points) : [] },
  };
}

function multipole(argv: MultipoleArguments): number {
  const task = taskOf(argv);
  const options: ScanOptions = {
    slack: (POSITION_SLACK * 2 * Math.PI) / task.wavenumber,
    frequency: argv['frequency-ghz'] * GHZ,
    names: readOptionsFrom({ columns: argv.columns }).columns,
    components: argv.components ? componentsOf(argv.components) : undefined,
  };
  const bytes = readBytes(argv.scan);
  const { scan, warnings } = inStage('Reading the scan', () =>
    within(argv.scan, () => readCylinderScan(bytes, options)),
  );
  if (argv.conjugate) scan.values.im = scan.values.im.map((part) => -part);
  const { result: fitted, detail } = fitMeasuredScan({ ...task, scan }, terminalMonitor());
  const result = scenarioResult(
    parse(argv.scan).name,
    [],
    [{ ...fitted, warnings: [...warnings, ...fitted.warnings] }],
    1,
  );
  const files = inStage('Making the tables', () => cylinderFiles(detail));
  const text = inStage('Drawing the report', () =>
    page(result.scenario, verdict(result, CYLINDER_METRICS), cylinderSections(detail)),
  );
  return deliver(argv, result, text, files);
}
