import { isAbsolute, join } from 'node:path';
import { InputError, within, withinAsync } from '../../model/input-error.js';
import type {
  AntennaDescription,
  Deformation,
  FeedSpec,
  Grid,
  PanelsFile,
  PanelSpec,
  ReflectorScenario,
} from '../../model/scenario.generated.js';
import { GHZ } from '../../model/units.js';
import { readBytes } from '../../platform/files.js';

/** A symbol, so that these follow the scenario through every copy of it and stay out of every file. */
const FILE_WARNINGS = Symbol('file warnings');

/** What was noticed in the files that a loaded scenario names. */
export function fileWarningsOf(scenario: object): string[] {
  return (scenario as { [FILE_WARNINGS]?: string[] })[FILE_WARNINGS] ?? [];
}

interface Reading {
  folder: string;
  frequency: number;
  warnings: string[];
}

type Reader<Spec> = (bytes: Uint8Array, path: string) => Promise<{ data: Partial<Spec>; warnings: string[] }>;

/** The spec with its file's contents under `key`, unless it holds them itself. */
async function inlined<Spec extends { file?: string }>(
  spec: Spec,
  key: string,
  reading: Reading,
  read: Reader<Spec>,
): Promise<Spec> {
  if (key in spec === (spec.file !== undefined)) throw new InputError(`expected either file or ${key}`);
  if (spec.file === undefined) return spec;
  const path = isAbsolute(spec.file) ? spec.file : join(reading.folder, spec.file);
  const { data, warnings } = await read(readBytes(path), path);
  reading.warnings.push(...warnings.map((warning) => `${spec.file}: ${warning}`));
  const whole = { ...spec, ...data };
  delete whole.file;
  return whole;
}

async function inlineFeed(feed: FeedSpec, reading: Reading): Promise<FeedSpec> {
  if (feed.type !== 'table') return feed;
  return inlined(feed, 'pattern', reading, async (bytes, path) => {
    const { readFeedPattern } = await import('../../formats/feed/pattern.js');
    const { pattern, warnings } = await readFeedPattern(bytes, path, { frequency: reading.frequency, set: feed.set });
    return { data: { pattern }, warnings };
  });
}

async function inlineDeformation(spec: Deformation, reading: Reading): Promise<Deformation> {
  if (spec.type === 'actualFeed') return { ...spec, feed: await inlineFeed(spec.feed, reading) };
  if (spec.type !== 'map') return spec;
  return inlined(spec, 'points', reading, async (bytes, path) => {
    const { readMapPoints } = await import('../../formats/surface-file.js');
    const { points, warnings } = within(path, () => readMapPoints(bytes));
    return { data: { points }, warnings };
  });
}

async function inlineGrid(grid: Grid, reading: Reading): Promise<Grid> {
  if (grid.type !== 'points') return grid;
  return inlined(grid, 'points', reading, async (bytes, path) => {
    const { readDirections } = await import('../../formats/surface-file.js');
    const { points, warnings } = within(path, () => readDirections(bytes));
    return { data: { points }, warnings };
  });
}

async function inlineAntenna(antenna: AntennaDescription, reading: Reading): Promise<AntennaDescription> {
  type Readers = typeof import('../../formats/layout-files.js');
  const listIn = <Spec extends { file?: string; list?: unknown }>(
    key: string,
    spec: Spec,
    reader: keyof Readers,
  ): Promise<Spec> =>
    withinAsync(key, () =>
      inlined(spec, 'list', reading, async (bytes, path) => {
        const readers = await import('../../formats/layout-files.js');
        const { list, warnings } = within(path, () => readers[reader](bytes));
        return { data: JSON.parse(JSON.stringify({ list })) as Partial<Spec>, warnings };
      }),
    );
  const { panels, screws, actuators } = antenna;
  return {
    ...antenna,
    ...(panels &&
      'file' in panels && {
        panels: (await listIn<PanelsFile & { list?: PanelSpec[] }>('panels', panels, 'readPolygons')).list,
      }),
    ...(screws?.file !== undefined && { screws: await listIn('screws', screws, 'readScrews') }),
    ...(actuators && { actuators: await listIn('actuators', actuators, 'readActuators') }),
  };
}

/** The scenario with each file's contents in its place, so that it can go to a thread, a manifest or another machine. */
export async function inlineFiles(scenario: ReflectorScenario, folder: string): Promise<ReflectorScenario> {
  const { antenna, feed, deformations, measurement } = scenario;
  const reading: Reading = { folder, frequency: scenario.frequencyGHz * GHZ, warnings: [...fileWarningsOf(scenario)] };
  const grid = measurement?.grid;
  const whole = { ...scenario };
  if (typeof antenna === 'object') whole.antenna = await withinAsync('antenna', () => inlineAntenna(antenna, reading));
  if (feed) whole.feed = await withinAsync('feed', () => inlineFeed(feed, reading));
  if (grid)
    whole.measurement = {
      ...measurement,
      grid: await withinAsync('measurement.grid', () => inlineGrid(grid, reading)),
    };
  if (deformations) {
    whole.deformations = await Promise.all(
      deformations.map((spec, i) => withinAsync(`deformations[${i}]`, () => inlineDeformation(spec, reading))),
    );
  }
  return reading.warnings.length > 0 ? Object.assign(whole, { [FILE_WARNINGS]: reading.warnings }) : whole;
}
