import { writeNpz } from '../../formats/npz.js';
import type { ArrayToWrite } from '../../formats/numpy/npy.js';
import { plannedSamples, setupOf } from '../../harness/reflector/setup.js';
import { simulateDraw, type Simulated } from '../../harness/reflector/simulate.js';
import type { Antenna } from '../../model/antenna.js';
import { withinAsync } from '../../model/input-error.js';
import { dishPixels, litPixels, pixelPoints } from '../../model/map-image.js';
import { silentMonitor } from '../../model/monitor.js';
import { listPanels } from '../../model/panels.js';
import type { FieldMap } from '../../model/samples.js';
import type { MapPoints } from '../../model/surface-map.js';
import { MM } from '../../model/units.js';
import { joinArrays, tabulate } from '../../numerics/basics/arrays.js';
import { createMemo } from '../../numerics/basics/memo.js';
import { axisValue } from '../../numerics/interpolation/lattice.js';
import { truePanels } from '../../scoring/reflector/truth.js';
import { shapeAt } from '../../simulator/relief.js';
import { trueDish } from '../../simulator/truth/true-dish.js';
import { savePart } from '../store/parts.js';
import type { Part, Place } from '../store/study.js';
import { ARRAYS, DATASET_VERSION, type FileNotes } from './arrays.js';
import type { DatasetRecipe } from './plan.js';

export interface DatasetTask {
  place: Place;
  part: Part;
  recipe: DatasetRecipe;
}

type Arrays = Partial<Record<keyof typeof ARRAYS, ArrayToWrite>>;

/** Where only the errors are random, a thread computes the field once. */
const memo = createMemo(2);

/** Square pixels over the dish's diameter: their centres along either axis, and those that lie on the lit reflector. */
function pixelsOver(antenna: Antenna, pixels: number): { centres: Float64Array; lit: Int32Array; points: MapPoints } {
  const all = dishPixels(antenna, pixels);
  const lit = litPixels(all);
  return { centres: tabulate(pixels, (i) => axisValue(all.x, i)), lit, points: pixelPoints(all, lit) };
}

function measuredArrays(drawn: Pick<Simulated, 'measured' | 'clean'>[], directions: number[]): Arrays {
  const [measured, clean] = (['measured', 'clean'] as const).map((stage) => drawn.map((one) => one[stage]));
  const maps = clean[0].powerMaps;
  if (!maps) {
    const fieldOf = (fields: FieldMap[]): ArrayToWrite => ({
      data: { re: joinArrays(fields.map(({ co }) => co.re)), im: joinArrays(fields.map(({ co }) => co.im)) },
      shape: [drawn.length, ...directions],
    });
    return { field: fieldOf(measured), clean_field: fieldOf(clean) };
  }
  const powerOf = (fields: FieldMap[]): ArrayToWrite => ({
    data: joinArrays(fields.flatMap(({ powerMaps }) => powerMaps!.map(({ power }) => power))),
    shape: [drawn.length, maps.length, ...directions],
  });
  return {
    power: powerOf(measured),
    clean_power: powerOf(clean),
    defocus_mm: { data: Float64Array.from(maps, ({ defocus }) => defocus / MM), shape: [maps.length] },
  };
}

async function drawSamples({ scenario, pixels }: DatasetRecipe, part: Part, warnings: Set<string>): Promise<Arrays> {
  // The true geometry is the same in every draw.
  const { antenna } = trueDish(setupOf(scenario), scenario, 0);
  const { u, v, range, layout, boresight } = plannedSamples(scenario);
  const { centres, lit, points } = memo(['pixels', antenna, pixels], () => pixelsOver(antenna, pixels));
  const panels = listPanels(antenna);
  const count = part.to - part.from;
  const drawn: Pick<Simulated, 'measured' | 'clean'>[] = [];
  const [maps, means] = [new Float64Array(count * pixels ** 2), new Float64Array(count * panels.length)];
  for (let i = 0; i < count; i++) {
    const draw = part.from + i;
    const { dish, clean, measured, ...accuracy } = await withinAsync(`sample ${draw}`, () =>
      simulateDraw(scenario, { draw, memo, monitor: silentMonitor }),
    );
    drawn.push({ measured, clean });
    shapeAt(dish.reliefs, points).dz.forEach((dz, point) => (maps[i * pixels ** 2 + lit[point]] = dz / MM));
    truePanels(dish).means.forEach((dz, panel) => (means[i * panels.length + panel] = dz / MM));
    for (const warning of accuracy.warnings) warnings.add(warning);
  }
  const mask = new Int32Array(pixels ** 2);
  for (const pixel of lit) mask[pixel] = 1;
  const directions = layout?.type === 'uv' ? [layout.rows, layout.columns] : [u.length];
  return {
    index: { data: new Int32Array(count).map((_, i) => part.from + i), shape: [count] },
    ...measuredArrays(drawn, directions),
    true_map_mm: { data: maps, shape: [count, pixels, pixels] },
    true_panels_mm: { data: means, shape: [count, panels.length] },
    u: { data: u, shape: directions },
    v: { data: v, shape: directions },
    ...(range && { range_m: { data: range, shape: directions } }),
    ...(boresight && { boresight: { data: Int32Array.from(boresight), shape: directions } }),
    x_m: { data: centres, shape: [pixels] },
    y_m: { data: centres, shape: [pixels] },
    mask: { data: mask, shape: [pixels, pixels] },
    ring: { data: Int32Array.from(panels, ({ ring }) => ring), shape: [panels.length] },
    panel: { data: Int32Array.from(panels, ({ number }) => number), shape: [panels.length] },
    frequency_ghz: { data: Float64Array.of(scenario.frequencyGHz), shape: [] },
    format_version: { data: Int32Array.of(DATASET_VERSION), shape: [] },
  };
}

export default async function computeSamples({ place, part, recipe }: DatasetTask): Promise<void> {
  const warnings = new Set<string>();
  const arrays = await drawSamples(recipe, part, warnings);
  const shapes = Object.entries(arrays).map(([name, { shape }]) => {
    const bySample = ARRAYS[name as keyof Arrays].axes.startsWith('sample');
    return [name, shape.slice(Number(bySample))] as const;
  });
  const notes: FileNotes = { shapes: Object.fromEntries(shapes), warnings: [...warnings] };
  savePart(place, part, { data: notes }, writeNpz(arrays));
}
