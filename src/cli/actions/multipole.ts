import { parse } from 'node:path';
import { readCylinderScan, type ScanOptions } from '../../formats/cylinder-scan.js';
import { readColumns } from '../../formats/table.js';
import { cylinderFiles } from '../../harness/cylinder/files.js';
import { fitMeasuredScan, type MeasuredScan } from '../../harness/cylinder/measured.js';
import { CYLINDER_METRICS } from '../../harness/cylinder/metrics.js';
import { sectorOf } from '../../harness/cylinder/request.js';
import { readBytes } from '../../harness/files.js';
import { resultOf } from '../../harness/run.js';
import { CYLINDER_COMPONENTS, type CylinderComponent } from '../../model/cylinder.js';
import { InputError, within } from '../../model/input-error.js';
import { GHZ, wavenumberAt } from '../../model/units.js';
import { cylinderSections } from '../../report/cylinder/sections.js';
import { page } from '../../report/page.js';
import { verdict } from '../../report/verdict.js';
import type { MultipoleArguments } from '../commands/multipole.js';
import { readOptionsFrom } from '../field-flags.js';
import { deliver } from '../save.js';
import { terminalMonitor } from '../terminal.js';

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

export function multipole(argv: MultipoleArguments): number {
  const task = taskOf(argv);
  const options: ScanOptions = {
    slack: (POSITION_SLACK * 2 * Math.PI) / task.wavenumber,
    names: readOptionsFrom({ columns: argv.columns }).columns,
    components: argv.components ? componentsOf(argv.components) : undefined,
  };
  const bytes = readBytes(argv.scan);
  const { scan, warnings } = within(argv.scan, () => readCylinderScan(bytes, options));
  if (argv.conjugate) scan.values.im = scan.values.im.map((part) => -part);
  const { result: fitted, detail } = fitMeasuredScan({ ...task, scan }, terminalMonitor());
  const result = resultOf(parse(argv.scan).name, [], [{ ...fitted, warnings: [...warnings, ...fitted.warnings] }], 1);
  const files = cylinderFiles(detail);
  const text = page(result.scenario, verdict(result, CYLINDER_METRICS), cylinderSections(detail));
  return deliver(argv, result, text, files);
}
