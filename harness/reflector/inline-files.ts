import { isAbsolute, join } from 'node:path';
import type { Columns } from '../../formats/table.js';
import { InputError, within, withinAsync } from '../../model/input-error.js';
import type { Deformation, FeedSpec, Grid, ReflectorScenario } from '../../model/scenario.generated.js';
import { readBytes } from '../../platform/files.js';

/** The columns of the file that a spec names, or nothing if the spec holds its data itself, under `key`. */
async function tableOf<R extends string, O extends string>(
  spec: { file?: string },
  key: string,
  folder: string,
  wanted: { required: R[]; optional?: O[] },
): Promise<Columns<R, O>['columns'] | undefined> {
  if (key in spec === (spec.file !== undefined)) throw new InputError(`expected either file or ${key}`);
  if (spec.file === undefined) return undefined;
  const path = isAbsolute(spec.file) ? spec.file : join(folder, spec.file);
  const bytes = readBytes(path);
  const { readColumns } = await import('../../formats/table.js');
  return within(path, () => readColumns(bytes, wanted).columns);
}

function withoutFile<Spec extends { file?: string }>(spec: Spec, data: Partial<Spec>): Spec {
  const whole = { ...spec, ...data };
  delete whole.file;
  return whole;
}

async function inlineFeed(feed: FeedSpec, folder: string): Promise<FeedSpec> {
  if (feed.type !== 'table') return feed;
  const table = await tableOf(feed, 'pattern', folder, {
    required: ['theta_deg', 'e_db'],
    optional: ['e_phase_deg', 'h_db', 'h_phase_deg'],
  });
  if (!table) return feed;
  const { theta_deg, e_db, e_phase_deg, h_db, h_phase_deg } = table;
  const pattern = Array.from(theta_deg, (thetaDeg, i) => ({
    thetaDeg,
    eDb: e_db[i],
    ePhaseDeg: e_phase_deg?.[i],
    hDb: h_db?.[i],
    hPhaseDeg: h_phase_deg?.[i],
  }));
  return withoutFile(feed, { pattern });
}

async function inlineDeformation(spec: Deformation, folder: string): Promise<Deformation> {
  if (spec.type === 'actualFeed') return { ...spec, feed: await inlineFeed(spec.feed, folder) };
  if (spec.type !== 'map') return spec;
  const table = await tableOf(spec, 'points', folder, { required: ['x_m', 'y_m', 'dz_mm'] });
  return table
    ? withoutFile(spec, { points: Array.from(table.x_m, (x, i) => [x, table.y_m[i], table.dz_mm[i]]) })
    : spec;
}

async function inlineGrid(grid: Grid, folder: string): Promise<Grid> {
  if (grid.type !== 'points') return grid;
  const table = await tableOf(grid, 'points', folder, { required: ['u', 'v'], optional: ['range_m'] });
  if (!table) return grid;
  const { u, v, range_m } = table;
  return withoutFile(grid, { points: Array.from(u, (_, i) => (range_m ? [u[i], v[i], range_m[i]] : [u[i], v[i]])) });
}

/** The scenario with each file's contents in its place, so that it can go to a thread, a manifest or another machine. */
export async function inlineFiles(scenario: ReflectorScenario, folder: string): Promise<ReflectorScenario> {
  const { feed, deformations, measurement } = scenario;
  const grid = measurement?.grid;
  const whole = { ...scenario };
  if (feed) whole.feed = await withinAsync('feed', () => inlineFeed(feed, folder));
  if (grid)
    whole.measurement = { ...measurement, grid: await withinAsync('measurement.grid', () => inlineGrid(grid, folder)) };
  if (deformations) {
    whole.deformations = await Promise.all(
      deformations.map((spec, i) => withinAsync(`deformations[${i}]`, () => inlineDeformation(spec, folder))),
    );
  }
  return whole;
}
