import { dot, indicesWhere, pick, tabulate } from '../../numerics/basics/arrays.js';
import { meanPower, peakOf, stack } from '../../numerics/basics/complex.js';
import { oncePer } from '../../numerics/basics/memo.js';
import { sum } from '../../numerics/statistics/moments.js';
import { fitLevels, type LevelFit } from '../../numerics/statistics/variance-components.js';
import { type Compared, FIELD_ACCURACY } from '../2-calibration/departure.js';
import { lagPattern, lagShiftsOf } from '../2-calibration/lag.js';
import { gatheringOnBright, outsideTheRim, powerOverNoise } from '../2-calibration/outside-the-rim.js';
import type { Remainder } from '../2-calibration/patches.js';
import { slopesOf } from '../2-calibration/slopes.js';
import type { ErrorModel } from './error-model.js';
import { type Source, type Sources, sourcesIn } from './error-sources.js';

/** A source is kept if it lowers the deviance by this. Noise alone does that about once in 10,000 maps. */
const EVIDENCE = 14;
/** A source that accounts for this many of the data is beyond doubt, and one under the second number is of no account. */
const SHARES = { certain: 25, nothing: 0.3 };
/** The correlation lengths tried, in samples. Outside the rim, all that is slower than a few rows looks alike. */
const CORRELATIONS = [0.3, 1, 3, 10, 30, 100];
const FIRST_CORRELATION = 10;
/** The search starts only beyond these many standard deviations: of the power's gathering, and of its sum. */
const SUSPICION = { gathering: 3, power: 4.5 };

interface Explanation extends LevelFit {
  sources: Source[];
}

/** What a map's remainder outside the rim says of its errors. */
export interface LearnedErrors {
  errors: ErrorModel;
  /** The RMS of the remainder, which for white noise is that noise. NaN where the samples cannot show it. */
  remainder: number;
  /** The relative standard deviation of the noise level found. */
  noiseUncertainty: number;
  /** Whether the noise is above what the cancelling can reach, and so was really measured. */
  isNoiseSeen: boolean;
}

/** Starts from every source, settles the correlations, and drops those that the likelihood does not ask for. */
function explain(compared: Compared, blocks: Remainder[], { componentOf }: Sources, floor: number): Explanation {
  const data = blocks.map(({ values }) => stack(values));
  const fit = (sources: Source[], start: ArrayLike<number>): Explanation => {
    const floors = sources.map(({ kind }) => (kind === 'noise' ? floor : 0));
    return { sources, ...fitLevels(data, sources.map(componentOf), start, floors) };
  };
  const without = ({ sources, levels }: Explanation, dropped: (place: number) => boolean): Explanation => {
    const kept = indicesWhere(sources.length, (i) => i === 0 || !dropped(i));
    return fit(
      Array.from(kept, (i) => sources[i]),
      pick(levels, kept),
    );
  };
  const all: Source[] = [
    { kind: 'noise' },
    { kind: 'phase', correlation: FIRST_CORRELATION },
    { kind: 'gain', correlation: FIRST_CORRELATION },
    { kind: 'jitter' },
    ...(lagShiftsOf(compared.observation.samples) ? [{ kind: 'lag' } as const] : []),
  ];
  const total = sum(data.map((block) => dot(block, block)));
  const traceOf = (source: Source): number =>
    sum(componentOf(source).map((matrix, b) => sum(tabulate(data[b].length, (i) => matrix[i * (data[b].length + 1)]))));
  const full = fit(
    all,
    all.map((source, i) => (i ? total / all.length / (traceOf(source) || 1) : Math.max(floor, compared.noise ** 2))),
  );
  const isNothing = (i: number): boolean => i > 0 && full.shares[i] < SHARES.nothing;
  let best = all.some((_, i) => isNothing(i)) ? without(full, isNothing) : full;

  for (const [place, source] of best.sources.entries()) {
    if (!('correlation' in source)) continue;
    const first = best;
    for (const direction of [1, -1]) {
      for (let at = CORRELATIONS.indexOf(FIRST_CORRELATION) + direction; at in CORRELATIONS; at += direction) {
        const other = { ...source, correlation: CORRELATIONS[at] };
        const level = (best.levels[place] * traceOf(best.sources[place])) / traceOf(other);
        const tried = fit(best.sources.with(place, other), best.levels.with(place, level));
        if (tried.deviance >= best.deviance) break;
        best = tried;
      }
      if (best !== first) break;
    }
  }
  // A small lag also passes for jitter. It is the simpler cause, so it is the last to go.
  const strengthOf = (source: Source): number =>
    source.kind === 'lag' ? Infinity : best.shares[best.sources.indexOf(source)];
  const weakestFirst = best.sources.slice(1).sort((a, b) => strengthOf(a) - strengthOf(b));
  for (const source of weakestFirst) {
    const place = best.sources.indexOf(source);
    if (best.shares[place] > SHARES.certain && best.sources.length === 2) continue;
    const simpler = without(best, (i) => i === place);
    if (simpler.deviance - best.deviance < EVIDENCE) best = simpler;
  }
  return best;
}

/** The lag that best fits all blocks together, each weighted by how well it shows one. */
function lagOf({ weighted }: Explanation, level: number, traces: Float64Array[]): number {
  const precisions = traces.map((trace) => dot(trace, trace));
  return (
    dot(
      precisions,
      traces.map((trace, b) => level * dot(trace, weighted[b])),
    ) / sum(precisions)
  );
}

export function learnErrors(compared: Compared): LearnedErrors {
  const blocks = outsideTheRim(compared);
  const { ratio, count } = powerOverNoise(blocks, compared.noise);
  const floor = Math.max(0, ...blocks.map((block) => block.floor));
  const power = sum(blocks.map(({ rows, values }) => rows.length * meanPower(values))) / count;
  const figures = { remainder: Math.sqrt(power), noiseUncertainty: 1 / (2 * Math.sqrt(count)) };
  const isSuspect =
    (ratio - 1) * Math.sqrt(count) > SUSPICION.power ||
    gatheringOnBright(
      {
        ...compared,
        noise: Math.max(compared.noise * Math.sqrt(Math.min(1, ratio)), FIELD_ACCURACY * peakOf(compared.values)),
      },
      blocks,
    ) > SUSPICION.gathering;
  if (!isSuspect || power < floor)
    return { ...figures, errors: { noise: Math.sqrt(power) }, isNoiseSeen: power > floor };
  const sources = sourcesIn(compared, blocks);
  const found = explain(compared, blocks, sources, Math.max(floor / 10, 1e-4 * compared.noise ** 2));
  const errors: ErrorModel = { noise: Math.sqrt(found.levels[0]) };
  const slopes = oncePer(slopesOf);
  found.sources.forEach((source, i) => {
    const rms = Math.sqrt(found.levels[i]);
    if ('correlation' in source) errors[source.kind] = { rms, correlation: source.correlation };
    if (source.kind === 'jitter') errors.jitter = { rms, slopes: slopes(compared) };
    if (source.kind === 'lag') {
      const pattern = lagPattern(slopes(compared), lagShiftsOf(compared.observation.samples)!);
      errors.lag = { steps: lagOf(found, found.levels[i], sources.lagTraces()), pattern };
    }
  });
  return {
    ...figures,
    noiseUncertainty: 1 / Math.sqrt(2 * found.shares[0]),
    errors,
    isNoiseSeen: found.levels[0] > floor,
  };
}
