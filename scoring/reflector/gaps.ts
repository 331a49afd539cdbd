// What a map leaves out. No panel is set there, so it is scored as a map of zeros would be.
import { dishPixels, litPixels, nearestPoints, pitchOf, pixelPoints } from '../../model/map-image.js';
import { namesOfPanels } from '../../model/panels.js';
import { narrowestWidth } from '../../model/samples.js';
import { wavelengthOf } from '../../model/setup.js';
import { areasByPanel, type MapPoints, pickPoints } from '../../model/surface-map.js';
import { indicesWhere } from '../../numerics/basics/arrays.js';
import { createMemo, type Memo, oncePer } from '../../numerics/basics/memo.js';
import { weightedMoments } from '../../numerics/statistics/moments.js';
import type { Observation } from '../../reconstruct/1-observation/observation.js';
import type { Dish } from '../../simulator/relief.js';
import type { Truth } from './truth.js';

/** The lit parts of the dish that a method was asked for, and that its map says nothing of. */
export interface Gaps {
  /** The places that lie farther than a resolution from every point of the map. */
  points: MapPoints;
  /** The indices of the panels that hold no point. */
  panels: number[];
}

/** Whether a method was told to leave a place out, by a mask or a list of targets. */
export type Excused = (x: number, y: number) => boolean;

/** Across the dish. */
const PIXELS = 96;
/** However narrow the window, a point speaks for no more than this part of the diameter around it. */
const WIDEST_REACH = 1 / 8;

/** The size of the finest detail that the window shows in both directions. */
export function resolutionOfWindow({ setup, samples }: Observation): number {
  return Math.min(wavelengthOf(setup) / narrowestWidth(samples), WIDEST_REACH * setup.antenna.diameter);
}

// A plan gives every map the same array of points, so a study looks for the gaps once.
const found = oncePer<Float64Array, Memo>(() => createMemo(2));

function allGaps({ antenna }: Dish, map: MapPoints, resolution: number): MapPoints {
  const pixels = dishPixels(antenna, PIXELS);
  const nearest = nearestPoints(antenna, map, pixels, Math.max(resolution, pitchOf(antenna, map) || 0));
  return pixelPoints(
    pixels,
    litPixels(pixels).filter((pixel) => nearest[pixel] < 0),
  );
}

export function mapGaps(
  { dish, panels: { areas } }: Truth,
  map: MapPoints,
  resolution: number,
  excused?: Excused,
): Gaps {
  const all = found(map.x)([dish.antenna, resolution], () => allGaps(dish, map, resolution));
  const points = excused
    ? pickPoints(
        all,
        indicesWhere(all.x.length, (i) => !excused(all.x[i], all.y[i])),
      )
    : all;
  const mapped = areasByPanel({ panel: map.panel, area: map.weight ?? map.area }, areas.length);
  const asked = excused && new Set(points.panel);
  return {
    points,
    panels: [...indicesWhere(areas.length, (p) => areas[p] > 0 && !(mapped[p] > 0) && (!asked || asked.has(p)))],
  };
}

/** The RMS error over what is mapped, or with the gaps counted too where that is more. Leaving out never helps. */
export function rmsWithGaps(
  errors: Float64Array,
  areas: Float64Array,
  gapErrors: Float64Array,
  gapAreas: Float64Array,
): number {
  const mapped = weightedMoments(errors, areas).rms;
  if (gapErrors.length === 0) return mapped;
  return Math.max(mapped, weightedMoments([...errors, ...gapErrors], [...areas, ...gapAreas]).rms);
}

/** Names the displaced panels that a map leaves out, whether it was told to or not. */
export function gapWarnings({ dish, panels: { areas, displaced } }: Truth, map: MapPoints, gaps: Gaps): string[] {
  const mapped = areasByPanel(map, areas.length);
  const missed = [...indicesWhere(areas.length, (p) => displaced[p] && areas[p] > 0 && !(mapped[p] > 0))];
  const [counted, excused] = [true, false].map((isGap) => missed.filter((p) => gaps.panels.includes(p) === isGap));
  return [
    counted.length > 0 &&
      `The map leaves out displaced panels: ${namesOfPanels(dish.antenna, counted)}. Their whole displacement counts as error.`,
    excused.length > 0 &&
      `The method was told to leave out displaced panels: ${namesOfPanels(dish.antenna, excused)}. The error metrics do not include them.`,
  ].filter((warning) => warning !== false);
}
