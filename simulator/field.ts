import { type FieldMap, pickSamples, type Polarization, type Samples } from '../model/samples.js';
import type { Simulation } from '../model/scenario.generated.js';
import { polarizationOf } from '../model/setup.js';
import { fromDb, toDb } from '../model/units.js';
import { indicesWhere, pick } from '../numerics/basics/arrays.js';
import { type ComplexArray, difference, peakOf } from '../numerics/basics/complex.js';
import { reportStep } from '../numerics/basics/stages.js';
import { coveringSubset, extremeIndices } from '../numerics/interpolation/covering-subset.js';
import type { FieldPlan } from './contributions/contribution.js';
import { contributionsTo } from './contributions/index.js';
import { inducedCurrents } from './currents.js';
import { type Currents, elementCount } from './elements.js';
import { planTiles } from './fast/tiles.js';
import { vectorSum } from './fast/vector-sum.js';
import { illuminationOf } from './optics/illumination.js';
import type { Progress } from './optics/subreflector-light.js';
import { phaseRates } from './phase-rates.js';
import { apertureNodes, type PhaseRates } from './quadrature.js';
import type { Dish } from './relief.js';
import { assembleTiles, radiateHere, radiateTile, summedTiles, type Tile } from './tile.js';

export interface FieldOptions extends Simulation {
  crossPolar?: boolean;
  /** Told how the table of a subreflector's field is getting on. */
  progress?: Progress;
}

export interface ComputedField {
  field: FieldMap;
  /** The number of surface nodes. */
  nodes: number;
  /** The worst error found at the check points, relative to the map's peak. */
  errorDb: number;
  warnings: string[];
}

/** Tiles to radiate from the same currents, in any order and on any thread. */
export interface Batch {
  currents: Currents;
  tiles: Tile[];
}

const DEFAULT_TOLERANCE_DB = -100;
const MOST_EFFORT = 3;
/** Each step of effort divides the tolerance by this. The nodes of the check are as much more accurate again. */
const TIGHTENING = 30;
/** Each step of effort multiplies the phase rates by this, in case they missed some detail. */
const RATE_GROWTH = 1.6;
/** The check's rates are slightly higher, so that its nodes are not the field's own. */
const CHECK_RATE_MARGIN = 1.02;
/** The check takes the corners, edges and middle of the map, and a few samples more. */
const CHECK_POINTS = { side: 3, extra: 11 };
/** Rounding limits a sum in double precision to about this. */
const FINEST_TOLERANCE = 1e-13;
/**
 * The quadrature may be this much coarser in the far field, whose peak adds all nodes in phase while their errors do
 * not add so. At finite range the peak is far lower.
 */
const FAR_FIELD_SLACK = 10;
/** The check sees few samples, so it must pass with room to spare. */
const CHECK_MARGIN = 0.4;
/** Refining stops here: beyond it a field that converges slowly would exhaust the memory first. */
const MOST_NODES_TO_REFINE = 3e6;

/** The main reflector's surface currents, and a function that adds every other contribution to their field. */
interface Sources {
  currents: Currents;
  addRest: ReturnType<typeof contributionsTo>;
}

function scaledRates(rates: PhaseRates, factor: number): PhaseRates {
  return {
    radial: (panel, rho) => factor * rates.radial(panel, rho),
    tangential: (panel, rho) => factor * rates.tangential(panel, rho),
  };
}

/**
 * Computes a field, yielding its heavy work so that the caller may choose where that runs. Every result is checked
 * at the map's corners, edges and interior against the plain sum over finer nodes of every contribution, and refined until it passes.
 */
export function* fieldSteps(
  dish: Dish,
  samples: Samples,
  options: FieldOptions = {},
): Generator<Batch, ComputedField, ComplexArray[]> {
  const { toleranceDb = DEFAULT_TOLERANCE_DB } = options;
  const own = polarizationOf(dish.feed);
  const polarizations: Polarization[] = options.crossPolar ? [own, own === 'x' ? 'y' : 'x'] : [own];
  const light = illuminationOf(dish, {
    tolerance: fromDb(toleranceDb) / 2,
    isFar: !samples.range,
    progress: options.progress,
  });
  const rates = phaseRates(dish, samples, light);
  const slack = samples.range ? 1 : FAR_FIELD_SLACK;
  const checked = [
    ...coveringSubset(samples.u, samples.v, CHECK_POINTS.side, CHECK_POINTS.extra),
    ...(samples.range ? extremeIndices(samples.range) : []),
  ];
  for (let effort = 0; ; effort++) {
    // Half of the error is left to the quadrature, and half to the fast sum.
    const tolerance = Math.max(FINEST_TOLERANCE, fromDb(toleranceDb) / 2 / TIGHTENING ** effort);
    const tilesOf = (currents: Currents, at: Samples, polarization: Polarization): Tile[] =>
      options.engine === 'direct'
        ? summedTiles(
            'plain',
            elementCount(currents),
            at,
            indicesWhere(at.u.length, () => true),
            polarization,
          )
        : planTiles(currents, at, polarization, tolerance, effort);
    const sourcesAt = (more: number, goal: number, radiate: FieldPlan['radiate']): Sources => {
      const margin = more * RATE_GROWTH ** effort;
      const own = scaledRates(rates, margin);
      return {
        currents: inducedCurrents(dish, apertureNodes(dish.antenna, own, goal), light),
        addRest: contributionsTo(dish, { samples, light, rates: own, accuracy: { margin, tolerance: goal }, radiate }),
      };
    };
    const { currents, addRest } = sourcesAt(1, slack * tolerance, (own, at, polarization) =>
      radiateHere(own, at, tilesOf(own, at, polarization), polarization),
    );
    const nodes = elementCount(currents);
    const tiles = polarizations.flatMap((polarization) => tilesOf(currents, samples, polarization));
    const parts = yield { currents, tiles };
    const fields = polarizations.map((polarization) =>
      addRest(assembleTiles(samples, tiles, parts, polarization), samples, polarization),
    );

    const finer = sourcesAt(CHECK_RATE_MARGIN, (slack * tolerance) / TIGHTENING, vectorSum);
    const some = pickSamples(samples, checked);
    const errors = fields.map(({ re, im }, i) => {
      const exact = finer.addRest(vectorSum(finer.currents, some, polarizations[i]), some, polarizations[i]);
      return peakOf(difference({ re: pick(re, checked), im: pick(im, checked) }, exact));
    });
    const error = Math.max(...errors) / (Math.max(...fields.map(peakOf)) || 1);
    const met = error <= CHECK_MARGIN * fromDb(toleranceDb);
    if (!met && effort < MOST_EFFORT && nodes < MOST_NODES_TO_REFINE) continue;
    const errorDb = toDb(Math.max(error, light.error, Number.EPSILON));
    const warning = `The field may miss its tolerance of ${toleranceDb} dB: the check found an error of ${errorDb.toFixed(0)} dB. The usual cause is a kink or a step in the feed's pattern or in the surface. Smooth it, or raise simulation.toleranceDb if this error is acceptable.`;
    return {
      field: { samples, co: fields[0], cross: fields[1] },
      nodes,
      errorDb,
      warnings: met && light.error <= fromDb(toleranceDb) ? [] : [warning],
    };
  }
}

/** The field of a dish at the samples, computed on this thread. */
export function computeField(dish: Dish, samples: Samples, options: FieldOptions = {}): ComputedField {
  const steps = fieldSteps(dish, samples, options);
  let step = steps.next();
  while (!step.done) {
    const { currents, tiles } = step.value;
    step = steps.next(
      tiles.map((tile, t) => {
        const part = radiateTile(currents, tile);
        reportStep('a field', t + 1, tiles.length);
        return part;
      }),
    );
  }
  return step.value;
}
