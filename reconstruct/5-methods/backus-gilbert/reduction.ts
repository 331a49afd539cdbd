// From a map on any subset of the imager's points to the targets' values.
import type { MapPoints } from '../../../model/surface-map.js';
import { pick } from '../../../numerics/basics/arrays.js';
import type { Kernel } from './kernel.js';
import type { Probe } from './probes.js';
import type { Target } from './targets.js';

/** How one target's value is formed from a map. */
export interface Average {
  target: Target;
  /** The target's cells that the map holds, by their places on the grid. */
  cells: number[];
  /** Set where the value is a probe's, and absent where it is the area mean over those cells. */
  kernel?: Kernel;
  /** The map's points that are averaged, and their weights, which add up to 1. */
  from: number[];
  weights: number[];
  /** The map's points on which the value is drawn. */
  drawnOn: number[];
}

export interface Reduction {
  /** The points of the reduced map: a point target's own, and a panel's cells. */
  points: MapPoints;
  /** For each of those, its place on the whole map, and its average's place in the list. */
  places: Int32Array;
  owners: Int32Array;
  /** Takes any values on the map's points to the reduced map's. It is linear, and keeps a constant. */
  reduce: (values: Float64Array) => Float64Array;
}

/** The place in `some` of each of `all`'s points, or −1. A map keeps the imager's order and its coordinates. */
export function placesIn(some: MapPoints, all: MapPoints): Int32Array {
  let next = 0;
  const places = all.panel.map((_, i) => {
    const isSame = some.x[next] === all.x[i] && some.y[next] === all.y[i] && !some.area[next] === !all.area[i];
    return isSame ? next++ : -1;
  });
  if (next < some.x.length) throw new Error("A map's points must be among the imager's, and in their order.");
  return places;
}

/**
 * The averages that a map allows, given the `places` of the imager's points in it. A kernel serves only while the map
 * holds its probe and all of its target, since it cannot leave a masked part out. A panel is otherwise the area mean of
 * what is left, and a target with nothing left has no average.
 */
export function averagesOf(
  targets: Target[],
  probes: Probe[],
  places: Int32Array,
  { area, weight = area }: MapPoints,
): Average[] {
  const probeOf = new Map(probes.map((probe) => [probe.target, probe]));
  return targets.flatMap((target): Average | [] => {
    const cells = target.cells.filter((cell) => places[cell] >= 0);
    const drawnOn = cells.map((cell) => places[cell]);
    const probe = probeOf.get(target);
    if (
      probe &&
      places[probe.place] >= 0 &&
      cells.length === target.cells.length &&
      drawnOn.every((place) => weight[place] === area[place])
    ) {
      const from = [places[probe.place]];
      return { target, cells, kernel: probe.kernel, from, weights: [1], drawnOn: target.area ? from : drawnOn };
    }
    const whole = drawnOn.reduce((total, place) => total + weight[place], 0);
    if (target.area || whole === 0) return [];
    return { target, cells, from: drawnOn, weights: drawnOn.map((place) => weight[place] / whole), drawnOn };
  });
}

export function reductionOf(averages: Average[], map: MapPoints): Reduction {
  const places = Int32Array.from(averages.flatMap(({ drawnOn }) => drawnOn));
  const owners = Int32Array.from(averages.flatMap(({ drawnOn }, owner) => drawnOn.map(() => owner)));
  const valueOf = ({ from, weights }: Average, values: Float64Array): number =>
    from.reduce((total, place, i) => total + weights[i] * values[place], 0);
  return {
    points: {
      x: pick(map.x, places),
      y: pick(map.y, places),
      area: pick(map.area, places).map((cell, i) => averages[owners[i]].target.area ?? cell),
      panel: places.map((place) => map.panel[place]),
      ...(map.weight && averages.every(({ target }) => !target.area) && { weight: pick(map.weight, places) }),
    },
    places,
    owners,
    reduce: (values) =>
      pick(
        averages.map((average) => valueOf(average, values)),
        owners,
      ),
  };
}
