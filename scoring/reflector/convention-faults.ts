// Names the mistake of convention that turns the true surface into a given map. Both are compared as sums over cells far larger than
// any method's resolution, in which blur does not show.
import { normalFactor, pathFactor } from '../../model/optics/paraboloid.js';
import { panelAt } from '../../model/panels.js';
import type { SurfaceMap } from '../../model/surface-map.js';
import { dot, indicesWhere, pick } from '../../numerics/basics/arrays.js';
import { type Dish, shapeAt } from '../../simulator/relief.js';

/** (x, y) of the truth that the map shows at (x, y): x′ = a·x + b·y, y′ = c·x + d·y. */
const ORIENTATIONS: { matrix: number[]; fault?: string }[] = [
  { matrix: [1, 0, 0, 1] },
  {
    matrix: [-1, 0, 0, 1],
    fault: 'Your map is mirrored left to right: x has the wrong sign. Maps are seen from the sky.',
  },
  { matrix: [1, 0, 0, -1], fault: 'Your map is mirrored top to bottom: y has the wrong sign.' },
  {
    matrix: [-1, 0, 0, -1],
    fault: 'Your map is mirrored in both x and y, which is half a turn. The aperture is Σ F·e^{−jk(ux + vy)}.',
  },
  {
    matrix: [0, 1, 1, 0],
    fault: 'Your map is mirrored about the diagonal: x and y are swapped. In the field file u varies fastest.',
  },
  {
    matrix: [0, -1, -1, 0],
    fault: 'Your map is mirrored about the other diagonal: x and y are swapped, and both have the wrong sign.',
  },
  {
    matrix: [0, 1, -1, 0],
    fault: 'Your map is turned a quarter turn anticlockwise: x and y are swapped, and one is mirrored.',
  },
  {
    matrix: [0, -1, 1, 0],
    fault: 'Your map is turned a quarter turn clockwise: x and y are swapped, and one is mirrored.',
  },
];

type ScaleLaw = { factor: (dish: Dish, x: number, y: number) => number; fault?: string };

const SCALE_LAWS: ScaleLaw[] = [
  { factor: () => 1 },
  {
    factor: ({ antenna }, x, y) => pathFactor(antenna, x, y),
    fault: 'Your scale is off by 1 + cos α: the map is too large. Divide the phase by k·(1 + cos α).',
  },
  {
    factor: ({ antenna }, x, y) => 1 / pathFactor(antenna, x, y),
    fault: 'Your scale is off by 1 + cos α: the map is divided by it once too often.',
  },
  {
    factor: ({ antenna }, x, y) => pathFactor(antenna, x, y) / 2,
    fault: 'Your scale is off by 1 + cos α, for which 2 is taken everywhere: the map is too small toward the rim.',
  },
  {
    factor: ({ antenna }, x, y) => normalFactor(antenna, x, y),
    fault: 'Your map is the displacement along the normal, and dz_mm is along z. Divide it by cos(α/2).',
  },
  {
    factor: ({ antenna }, x, y) => 1 / normalFactor(antenna, x, y),
    fault: 'Your map is divided by cos(α/2) once too often: phase over k·(1 + cos α) is along z already.',
  },
];

/** Across the diameter. */
const CELLS = 12;
/** The least correlation at which a map is taken to show the surface at all. */
const RESEMBLANCE = 0.8;
/** The least shift that is reported, as a part of the diameter, and the least error of scale. */
const LEAST_SHIFT = 1 / 400;
const LEAST_SCALE_ERROR = 0.08;
/** The diameter over the finest step of the search for a shift: in choosing the orientation, the law, and at the end. */
const SHIFT_DIVISIONS = { orientation: 16, law: 300, final: 2500 };
/** Added to every misfit, so that among laws that all fit almost exactly the two factors below decide. */
const MISFIT_FLOOR = 1e-4;
/** Laws differ more in size than in shape, so the misfit of one that needs no further factor counts for less. */
const RIGHT_SIZE_FACTOR = 0.3;
/** A fault is named only if it fits this many times better than none. */
const FAULT_FACTOR = 2;

/** Sums values under overlapping tents, less the constant and the tilts that a solver is free to remove. */
function coarseView({ antenna }: Dish, { x, y, area }: SurfaceMap): (values: Float64Array) => Float64Array {
  const bin = (values: Float64Array): Float64Array => {
    const sums = new Float64Array((CELLS + 2) ** 2);
    values.forEach((value, i) => {
      const [across, up] = [(x[i] / antenna.diameter + 0.5) * CELLS, (y[i] / antenna.diameter + 0.5) * CELLS];
      const at = Math.floor(up) * (CELLS + 2) + Math.floor(across);
      const [right, above] = [across % 1, up % 1];
      sums[at] += value * area[i] * (1 - right) * (1 - above);
      sums[at + 1] += value * area[i] * right * (1 - above);
      sums[at + CELLS + 2] += value * area[i] * (1 - right) * above;
      sums[at + CELLS + 3] += value * area[i] * right * above;
    });
    return sums;
  };
  const free: Float64Array[] = [];
  const withoutFree = (sums: Float64Array): Float64Array =>
    free.reduce((rest, shape) => {
      const share = dot(rest, shape) / (dot(shape, shape) || 1);
      return rest.map((value, i) => value - share * shape[i]);
    }, sums);
  const perPhase = x.map((_, i) => 1 / pathFactor(antenna, x[i], y[i]));
  for (const shape of [
    x.map(() => 1),
    perPhase,
    perPhase.map((value, i) => value * x[i]),
    perPhase.map((value, i) => value * y[i]),
  ]) {
    free.push(withoutFree(bin(shape)));
  }
  return (values) => withoutFree(bin(values));
}

/** The truth as a map would show it after a turn or mirror, a shift and a law of scale. */
function distortedTruth(
  dish: Dish,
  map: SurfaceMap,
  [a, b, c, d]: number[],
  [shiftX, shiftY]: number[],
  { factor }: ScaleLaw,
): Float64Array {
  const x = map.x.map((_, i) => a * (map.x[i] - shiftX) + b * (map.y[i] - shiftY));
  const y = map.x.map((_, i) => c * (map.x[i] - shiftX) + d * (map.y[i] - shiftY));
  const panel = Int32Array.from(x, (_, i) => panelAt(dish.antenna, x[i], y[i]));
  const on = indicesWhere(x.length, (i) => panel[i] >= 0);
  const { dz } = shapeAt(dish.reliefs, {
    x: pick(x, on),
    y: pick(y, on),
    area: pick(map.area, on),
    panel: on.map((i) => panel[i]),
  });
  const values = new Float64Array(x.length);
  on.forEach((point, i) => (values[point] = dz[i] * factor(dish, x[point], y[point])));
  return values;
}

function bestOf<T>(options: T[], merit: (option: T) => number): T {
  const merits = options.map(merit);
  return options[Math.max(0, merits.indexOf(Math.max(...merits)))];
}

/** The mistakes that best explain a map, and the true surface as they would show it. */
export interface ConventionFit {
  faults: string[];
  /** Absent if the map does not resemble the surface. */
  expectedAt?: (points: SurfaceMap) => Float64Array;
  /** The map over the surface, with its sign. */
  scale: number;
}

export function fitConventions(dish: Dish, map: SurfaceMap, leastShift: number = LEAST_SHIFT): ConventionFit {
  const { diameter } = dish.antenna;
  const view = coarseView(dish, map);
  const seen = view(map.dz);
  const compare = (matrix: number[], shift: number[], law: ScaleLaw): { likeness: number; scale: number } => {
    const expected = view(distortedTruth(dish, map, matrix, shift, law));
    const overlap = dot(seen, expected);
    return {
      likeness: Math.abs(overlap) / Math.sqrt(dot(seen, seen) * dot(expected, expected)) || 0,
      scale: overlap / dot(expected, expected),
    };
  };
  /** A compass search from no shift, in ever finer steps. */
  const bestShift = (matrix: number[], law: ScaleLaw, finest: number): number[] => {
    let shift = [0, 0];
    for (let step = diameter / SHIFT_DIVISIONS.orientation; step >= finest; step /= 2) {
      const around = [0, -step, step].flatMap((dx) => [0, -step, step].map((dy) => [shift[0] + dx, shift[1] + dy]));
      shift = bestOf(around, (option) => compare(matrix, option, law).likeness);
    }
    return shift;
  };
  const orientation = bestOf(
    ORIENTATIONS,
    ({ matrix }) =>
      compare(matrix, bestShift(matrix, SCALE_LAWS[0], diameter / SHIFT_DIVISIONS.orientation), SCALE_LAWS[0]).likeness,
  );
  const { matrix } = orientation;
  const rough = bestShift(matrix, SCALE_LAWS[0], diameter / SHIFT_DIVISIONS.law);
  const law = bestOf(SCALE_LAWS, (option) => {
    const { likeness, scale } = compare(matrix, rough, option);
    const misfit = 1 + MISFIT_FLOOR - likeness;
    const hasRightSize = Math.abs(Math.abs(scale) - 1) < LEAST_SCALE_ERROR;
    return -misfit * (hasRightSize ? RIGHT_SIZE_FACTOR : 1) * (option.fault ? FAULT_FACTOR : 1);
  });
  const shift = bestShift(matrix, law, diameter / SHIFT_DIVISIONS.final);
  const { likeness, scale } = compare(matrix, shift, law);
  if (likeness < RESEMBLANCE)
    return {
      scale: 1,
      faults: [
        'Your map does not resemble the surface, however it is turned, mirrored or shifted. Are x_m and y_m in metres?',
      ],
    };
  const size = Math.abs(scale);
  const faults = [
    orientation.fault,
    scale < 0 &&
      'Your sign is reversed: under e^{+jωt} a raised panel advances the phase, and dz_mm is positive toward the sky.',
    law.fault,
    Math.abs(size - 1) >= LEAST_SCALE_ERROR &&
      `Your scale is off: the map is ${size.toPrecision(3)} times the surface.`,
    Math.hypot(...shift) > leastShift * diameter &&
      `Your map is shifted by ${shift[0].toFixed(3)} m in x and ${shift[1].toFixed(3)} m in y. Check which pixel holds the axis.`,
  ].filter((fault) => typeof fault === 'string');
  return {
    faults,
    scale,
    expectedAt: (points) => distortedTruth(dish, points, matrix, shift, law).map((dz) => scale * dz),
  };
}
