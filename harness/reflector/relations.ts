// Metrics that need no truth, since they compare a method with itself on an altered case: scaled, mirrored or quieter.
import { listActuators } from '../../model/actuators.js';
import type { Antenna } from '../../model/antenna.js';
import { panelAt, panelCount } from '../../model/panels.js';
import { antennaOf, describeAntenna } from '../../model/presets.js';
import type { ExternalTask, Noise, Pair, PowerNoise, ReflectorScenario } from '../../model/scenario.generated.js';
import { panelMeans, type SurfaceMap } from '../../model/surface-map.js';
import { DEGREE, fromDb } from '../../model/units.js';
import { largestMagnitude } from '../../numerics/basics/arrays.js';
import { weightedMoments } from '../../numerics/statistics/moments.js';
import type { ReflectorMetric } from '../../scoring/reflector/metrics.js';
import type { Dish } from '../../simulator/relief.js';
import {
  type MirrorAxis,
  mirroredAngle,
  mirroredDish,
  mirroredFeed,
  mirroredPanels,
  mirroredPlace,
  scaledDish,
} from '../../simulator/truth/altered-dish.js';
import { declaredSampling } from './setup.js';

/** Each method's map of a dish. A solver that failed has none. */
export type MapsOf = (scenario: ReflectorScenario, dish: Dish) => Promise<(SurfaceMap | undefined)[]>;

/** Gives each method's value, or NaN. */
type Relation = (scenario: ReflectorScenario, dish: Dish, mapsOf: MapsOf) => Promise<number[]>;

/** The scenario without the errors of its measurement, but for the noise given. */
function flawless(scenario: ReflectorScenario, noise?: Noise, onPower?: PowerNoise): ReflectorScenario {
  const { measurement = {} } = scenario;
  const sampling = declaredSampling(measurement);
  const power = sampling.power && { ...sampling.power, noise: onPower };
  return { ...scenario, measurement: { ...sampling, pivotZM: measurement.pivotZM, noise, power } };
}

/** Runs the cases one after another, and compares each method's maps. */
async function compared(
  mapsOf: MapsOf,
  cases: [ReflectorScenario, Dish][],
  compare: (maps: SurfaceMap[]) => number,
): Promise<number[]> {
  const byCase: (SurfaceMap | undefined)[][] = [];
  for (const [scenario, dish] of cases) byCase.push(await mapsOf(scenario, dish));
  return byCase[0].map((_, method) => {
    const maps = byCase.flatMap((own) => own[method] ?? []);
    return maps.length === cases.length ? compare(maps) : NaN;
  });
}

/** A negative factor also shows a method that loses the sign. */
const FACTOR = -0.5;

/** A flat dish's map is taken off both, so that a fixed bias does not count. */
const linearityError: Relation = (scenario, dish, mapsOf) =>
  compared(
    mapsOf,
    [dish, scaledDish(dish, FACTOR), { ...dish, reliefs: [] }].map((one) => [flawless(scenario), one]),
    (maps) => {
      const [whole, scaled, flat] = maps.map((map) => panelMeans(map, map.dz, panelCount(dish.antenna)));
      const response = whole.map((mean, p) => mean - flat[p]);
      return (
        largestMagnitude(scaled.map((mean, p) => (mean - flat[p]) / FACTOR - response[p])) / largestMagnitude(response)
      );
    },
  );

function mirroredScenario(scenario: ReflectorScenario, axis: MirrorAxis): ReflectorScenario {
  const turned = <Spec extends { angleDeg?: number }>(struts?: Spec): Spec | undefined =>
    struts && { ...struts, angleDeg: mirroredAngle((struts.angleDeg ?? 0) * DEGREE, axis) / DEGREE };
  const masked = <Task extends ExternalTask>(task: Task): Task => ({
    ...task,
    mask: task.mask && { ...task.mask, struts: turned(task.mask.struts) },
  });
  const { rings, panels, struts, offsetM, subreflector, ...rest } = describeAntenna(scenario.antenna);
  const signX = axis === 0 ? -1 : 1;
  const [shift, tiltDeg] = mirroredPlace(subreflector?.offsetM ?? [0, 0, 0], subreflector?.tiltDeg ?? [0, 0], axis);
  const antenna = {
    ...rest,
    panels: Array.isArray(panels)
      ? panels.map(({ name, outlineM }) => ({
          name,
          outlineM: outlineM.map(([x, y]): Pair => [signX * x, -signX * y]),
        }))
      : undefined,
    screws: undefined,
    actuators: rest.actuators && {
      list: listActuators(antennaOf(scenario.antenna)).map(({ rho, phi }) => ({
        xM: signX * rho * Math.cos(phi),
        yM: -signX * rho * Math.sin(phi),
      })),
    },
    rings: rings?.map((ring) => ({ ...ring, offsetDeg: mirroredAngle((ring.offsetDeg ?? 0) * DEGREE, axis) / DEGREE })),
    struts: turned(struts),
    offsetM: offsetM && signX * offsetM,
    subreflector: subreflector && {
      ...subreflector,
      offsetM: shift,
      tiltDeg,
      axisTiltDeg: signX * (subreflector.axisTiltDeg ?? 0),
    },
  };
  const { feed, reconstruct, external } = scenario;
  return {
    ...scenario,
    antenna,
    feed: feed && mirroredFeed(feed, axis),
    reconstruct: reconstruct?.map(masked),
    external: external && masked(external),
  };
}

/** In radians: far less than any map's cell, and far more than the digits that a file keeps. */
const SEAM_WIDTH = 1e-5;

/** A point on a seam counts for the panel that starts there, and a mirror makes that the other one. So it is left out. */
function meansOffSeams(antenna: Antenna, map: SurfaceMap): Float64Array {
  const { x, y, weight = map.area } = map;
  const sideOf = (i: number, turn: number): number => panelAt(antenna, x[i] - turn * y[i], y[i] + turn * x[i]);
  const kept = weight.map((own, i) => (sideOf(i, SEAM_WIDTH) === sideOf(i, -SEAM_WIDTH) ? own : 0));
  return panelMeans({ ...map, weight: kept }, map.dz, panelCount(antenna));
}

/** The worse of the two mirrors, in x and in y. The samples stay as they are. */
const mirrorError: Relation = (scenario, dish, mapsOf) => {
  const plain = flawless(scenario);
  const mirrors = ([0, 1] as const).map((axis): [ReflectorScenario, Dish] => [
    mirroredScenario(plain, axis),
    mirroredDish(dish, axis),
  ]);
  const twins = mirroredPanels(dish.antenna);
  return compared(mapsOf, [[plain, dish], ...mirrors], (maps) => {
    const [means, ...images] = maps.map((map, i) => meansOffSeams((i ? mirrors[i - 1][1] : dish).antenna, map));
    const gaps = images.map((image) => largestMagnitude(means.map((mean, p) => mean - image[twins[p]])));
    return Math.max(...gaps) / largestMagnitude(means);
  });
};

/** The RMS difference of two maps over the points that both have. */
function rmsApart(map: SurfaceMap, other: SurfaceMap): number {
  const keyOf = ({ x, y }: SurfaceMap, i: number): string => `${x[i]} ${y[i]}`;
  const heights = new Map(Array.from(other.dz, (dz, i) => [keyOf(other, i), dz]));
  return weightedMoments(
    map.dz.map((dz, i) => dz - (heights.get(keyOf(map, i)) ?? NaN)),
    map.area,
  ).rms;
}

const QUIETER_DB = 20;

/**
 * At each level the noise on the map is the difference between two draws, so a bias that changes with the level does not
 * count. Both levels have the same random numbers, which takes chance out of the ratio.
 */
const noiseGrowth: Relation = async (scenario, dish, mapsOf) => {
  const { noise, power: { noise: onPower } = {} } = scenario.measurement ?? {};
  if (!noise && !onPower) return [];
  const redrawn = (moreDb: number, shift: number): ReflectorScenario =>
    flawless(
      scenario,
      noise && { snrDb: noise.snrDb + moreDb, seed: (noise.seed ?? 0) + shift },
      onPower && { peakOverNoise: onPower.peakOverNoise * fromDb(moreDb), seed: (onPower.seed ?? 0) + shift },
    );
  return compared(
    mapsOf,
    [0, QUIETER_DB].flatMap((moreDb) =>
      [0, 1].map((shift): [ReflectorScenario, Dish] => [redrawn(moreDb, shift), dish]),
    ),
    ([loud, otherLoud, quiet, otherQuiet]) => rmsApart(loud, otherLoud) / rmsApart(quiet, otherQuiet),
  );
};

export const RELATIONS = { linearityError, mirrorError, noiseGrowth } satisfies Partial<
  Record<ReflectorMetric, Relation>
>;
