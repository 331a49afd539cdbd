import { listActuators } from '../../model/actuators.js';
import type { Actuator } from '../../model/layouts/layout.js';
import { panelCount } from '../../model/panels.js';
import { bendCounts, listScrews, type Screw } from '../../model/screws.js';
import { panelMeans } from '../../model/surface-map.js';
import { shapeAt } from '../../simulator/relief.js';
import type { Term, TermValues } from '../1-observation/nuisance.js';
import type { ErrorMode } from '../5-methods/method.js';
import { MOST_UNKNOWNS } from '../5-methods/panel-fit/jacobian.js';
import { mapFit } from '../5-methods/panel-fit/map-fit.js';
import { surfaceModel } from '../5-methods/panel-fit/surface-model.js';
import { biasOf, tiltDoubts } from '../6-errors/bias.js';
import type { Inverted } from '../index.js';
import { type PanelFlag, panelFlags } from './flags.js';
import { screwHeights, setterFor } from './screw-settings.js';
import { zernikeFit } from './zernike-fit.js';

/** NaN marks what was not measured. The truth is expected at the value less its bias, give or take sigma. */
export interface Estimates {
  value: Float64Array;
  sigma: Float64Array;
  /** The part of sigma that comes from the surface itself, and that a second map like this one would repeat. */
  repeating: Float64Array;
  /** How much the map's blur adds to the value. */
  bias: Float64Array;
}

/** A map reduced to what can be set on the dish. Every value is a displacement found, not a correction. */
export interface Survey {
  points: Estimates;
  means: Estimates;
  /** Three to a panel: piston, radial slope and tangential slope. */
  planes: Estimates;
  /** Two to a panel: twist and bulge. Empty unless the antenna's screws may bend its panels. */
  bends: Estimates;
  /** At each of the `screws`, from its panel's shape. */
  heights: Estimates;
  screws: Screw[];
  /** The strokes that best match the map, with the panels blended between shared actuators. */
  strokes: Estimates;
  actuators: Actuator[];
  /** The map's Zernike terms, and then those of what setting would leave. Empty unless the survey is `whole`, or the map is made of them. */
  zernikes: Estimates;
  /** What setting would leave at the map's points. Absent where the method solves only for what can be set. */
  left?: Float64Array;
  flags: PanelFlag[][];
  termSigmas: TermValues;
}

const NONE = new Float64Array(0);

/** Each quantity's estimates. All are linear, so one function carries the map, its bias and each mode of its error. */
function estimatesOf<Name extends string>(
  { observation, reconstruction }: Inverted,
  reduce: (mode: ErrorMode) => Record<Name | 'means', Float64Array>,
): Record<Name | 'means', Estimates> {
  const { map, terms, errorModes, surfaceErrors } = reconstruction;
  const values = reduce({ dz: map.dz, terms });
  const names = Object.keys(values) as (Name | 'means')[];
  function variancesOf(modes: Iterable<ErrorMode>): typeof values {
    const variances = Object.fromEntries(
      names.map((name) => [name, values[name].map((value) => 0 * value)]),
    ) as typeof values;
    for (const mode of modes) {
      const reduced = reduce(mode);
      for (const name of names) {
        const [total, errors] = [variances[name], reduced[name]];
        for (let i = 0; i < errors.length; i++) total[i] += errors[i] * errors[i];
      }
    }
    return variances;
  }
  const random = variancesOf(errorModes());
  const { modes = [], blur } = surfaceErrors?.(random.means.map(Math.sqrt)) ?? {};
  const { bias, doubt } = biasOf(map, blur);
  const doubts = [doubt, ...(blur ? tiltDoubts(observation.setup.antenna, map, bias) : [])];
  const repeating = variancesOf([...doubts.map((dz) => ({ dz, terms: {} })), ...modes]);
  const biases = reduce({ dz: bias, terms: {} });
  const entries = names.map((name): [string, Estimates] => [
    name,
    {
      value: values[name],
      sigma: random[name].map((variance, i) => Math.sqrt(variance + repeating[name][i])),
      repeating: repeating[name].map(Math.sqrt),
      bias: biases[name],
    },
  ]);
  return Object.fromEntries(entries) as Record<Name | 'means', Estimates>;
}

/** The strokes and the Zernike terms are costly, so only a `whole` survey has them, or one of listed actuators the strokes. */
export function surveyOf(inverted: Inverted, whole: boolean = false): Survey {
  const { antenna } = inverted.observation.setup;
  const { map, terms, termScatter, drawnFrom, zernikeOrder } = inverted.reconstruction;
  const count = panelCount(antenna);
  const setter = setterFor(antenna, inverted.reconstruction);
  const screws = count > 1 ? listScrews(antenna) : [];
  const toScrews = screwHeights(antenna, screws);
  const isBending = bendCounts(antenna).some(Boolean);
  const everyActuator = whole || zernikeOrder || antenna.hardware?.actuators ? listActuators(antenna) : [];
  const actuators = count > 1 && everyActuator.length <= MOST_UNKNOWNS ? everyActuator : [];
  const model = actuators.length ? surfaceModel(antenna, 'actuators') : undefined;
  const strokes = model && mapFit(model, map);
  const toZernikes = (whole || zernikeOrder) && map.x.length > 0 ? zernikeFit(antenna, map, zernikeOrder) : undefined;
  const leftBy = (dz: Float64Array, stroked: Float64Array): Float64Array => {
    if (!antenna.hardware?.actuators || !model) return setter.leftBy(dz);
    return shapeAt([model.relief(stroked)], map).dz.map((set, i) => dz[i] - set);
  };
  const termNames = Object.keys(terms) as Term[];
  const { fittedTerms, ...estimates } = estimatesOf(inverted, ({ dz, terms: own }) => {
    const [shapes, stroked] = [setter.fit(dz), strokes?.fit(dz) ?? NONE];
    return {
      points: dz,
      means: panelMeans(map, dz, count),
      planes: isBending ? setter.planes.fit(dz) : shapes.planes,
      bends: isBending ? shapes.bends.map((bend, i) => bend + 0 * shapes.planes[3 * (i >> 1)]) : NONE,
      heights: toScrews(shapes),
      strokes: stroked.map((value, i) => (strokes!.determined[i] ? value : NaN)),
      zernikes: toZernikes
        ? Float64Array.of(...toZernikes(dz), ...(drawnFrom || count === 1 ? [] : toZernikes(leftBy(dz, stroked))))
        : NONE,
      fittedTerms: Float64Array.from(termNames, (term) => own[term] ?? 0),
    };
  });
  // The roughness includes the noise, so the two do not add.
  const scatter = termScatter?.() ?? {};
  return {
    ...estimates,
    screws,
    actuators,
    left: whole && !drawnFrom && count > 1 ? leftBy(map.dz, strokes?.fit(map.dz) ?? NONE) : undefined,
    flags: panelFlags(inverted, setter),
    termSigmas: Object.fromEntries(
      termNames.map((term, i) => [term, Math.max(fittedTerms.sigma[i], scatter[term] ?? 0)]),
    ),
  };
}
