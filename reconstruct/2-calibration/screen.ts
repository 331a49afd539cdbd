import { InputError } from '../../model/input-error.js';
import type { Samples } from '../../model/samples.js';
import { indicesWhere } from '../../numerics/basics/arrays.js';
import { type ComplexArray, pickComplex } from '../../numerics/basics/complex.js';
import { oncePer } from '../../numerics/basics/memo.js';
import type { Observation } from '../1-observation/observation.js';
import { findDeadRuns } from './dead-runs.js';
import { type Compared, compareWithNominal } from './departure.js';
import { keptSamples, placeOfSample } from './scan-order.js';
import { findSpikes } from './spikes.js';
import { findStrays } from './strays.js';

/** A map, with the maps that must keep the same samples. */
export interface Maps {
  observation: Observation;
  values: ComplexArray;
  reference?: ComplexArray;
}

export interface Screened extends Maps {
  leftOut: number;
  /** The white noise of the map that is left, if it can be told. */
  noise?: number;
  compared: Compared;
  warnings: string[];
}

/** Removing some samples can uncover others that they hid. */
const MOST_ROUNDS = 4;
/** With more than this part of the samples standing out, they are no spikes but the noise's own tail, or a wrong scenario. */
const MOST_SPIKES = 0.05;
const MOST_NAMED = 5;

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

function listed(places: string[]): string {
  return (
    places.slice(0, MOST_NAMED).join('; ') +
    (places.length > MOST_NAMED ? `; and ${places.length - MOST_NAMED} more` : '')
  );
}

function indicesWithout({ u }: Samples, removed: number[]): Int32Array {
  const gone = new Set(removed);
  return indicesWhere(u.length, (i) => !gone.has(i));
}

function keeping({ values, reference }: Maps, observation: Observation, kept: Int32Array): Maps {
  return { observation, values: pickComplex(values, kept), reference: reference && pickComplex(reference, kept) };
}

/** Strays follow from the directions alone, so what is left of an observation keeps its plans. */
export const straysOf = oncePer(
  (given: Observation): { observation: Observation; kept?: Int32Array; warnings: string[] } => {
    const strays = findStrays(given.samples);
    if (strays.length === 0) return { observation: given, warnings: [] };
    const kept = indicesWithout(given.samples, strays);
    const places = listed(strays.map((sample) => placeOfSample(given.samples, sample)));
    return {
      observation: { setup: given.setup, samples: keptSamples(given.samples, kept) },
      kept,
      warnings: [
        `Left out ${counted(strays.length, 'stray sample')}, far outside the window of the others: ${places}. Check the angles that the file gives there.`,
      ],
    };
  },
);

/** Leaves out strays, dead runs and spikes, and says where they were. `noiseOf` gives the white noise of a map. */
export function screen(given: Maps, noiseOf: (maps: Maps) => number | undefined): Screened {
  const strays = straysOf(given.observation);
  let maps = strays.kept ? keeping(given, strays.observation, strays.kept) : given;
  const [dead, spikes]: string[][] = [[], []];
  let noise = noiseOf(maps);
  let own = compareWithNominal(maps.observation, maps.values, noise ?? 0);
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const { observation, reference } = maps;
    const { setup, samples } = observation;
    const compared = reference
      ? [own, compareWithNominal(observation, reference, noiseOf({ observation, values: reference }) ?? 0)]
      : [own];
    const runs = compared.flatMap(findDeadRuns);
    const outliers = runs.length > 0 ? [] : [...new Set(compared.flatMap(findSpikes))];
    if (runs.length + outliers.length === 0 || outliers.length + spikes.length > MOST_SPIKES * samples.u.length) break;
    const kept = indicesWithout(samples, [...runs.flat(), ...outliers]);
    if (kept.length < samples.u.length / 2)
      throw new InputError(
        'over half of the samples are stuck at one value or hold no signal: check the receiver, and the columns that were read',
      );
    dead.push(
      ...runs.map(
        (run) =>
          `${counted(run.length, 'sample')} from ${placeOfSample(samples, run[0])} to ${placeOfSample(samples, run[run.length - 1])}`,
      ),
    );
    spikes.push(...outliers.map((sample) => placeOfSample(samples, sample)));
    maps = keeping(maps, { setup, samples: keptSamples(samples, kept) }, kept);
    noise = noiseOf(maps);
    own = compareWithNominal(maps.observation, maps.values, noise ?? 0);
  }
  const warnings = [
    dead.length > 0 &&
      `Left out dead samples in ${counted(dead.length, 'row')}, which are stuck or hold no signal: ${listed(dead)}. The result uses the other samples. If many were lost, scan those rows again.`,
    spikes.length > 0 &&
      `Left out ${counted(spikes.length, 'sample')} with a spike that the dish cannot have radiated, from interference or a slip of pointing: ${listed(spikes)}. The result uses the other samples.`,
  ].filter((warning) => warning !== false);
  return {
    ...maps,
    noise,
    compared: own,
    leftOut: given.values.re.length - maps.values.re.length,
    warnings: [...strays.warnings, ...warnings],
  };
}
