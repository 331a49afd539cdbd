import { parsePath, withValue } from '../../harness/scenario/key-paths.js';
import type { ReflectorScenario } from '../../model/scenario.generated.js';
import { sha256 } from '../../platform/checksum.js';
import { isRandom } from '../../simulator/truth/deformations/index.js';

/** Hexadecimal digits of a combined seed: 48 bits, which a double holds exactly. */
const SEED_DIGITS = 12;

/** The seed of everything that differs from one draw to the next, by its path. */
export function seedsOf({ deformations = [], measurement = {} }: ReflectorScenario): Record<string, number> {
  const { noise, pointing, drift, atmosphere, dropout, spikes, deadRows, power } = measurement;
  const errors = {
    noise,
    'power.noise': power?.noise,
    pointing: pointing?.jitterArcsec && pointing,
    drift: (drift?.walkDb || drift?.walkDeg) && drift,
    atmosphere: atmosphere?.rmsDeg && atmosphere,
    dropout: dropout?.fraction && dropout,
    spikes: spikes?.count && spikes,
    deadRows: deadRows?.count && deadRows,
  };
  const streams = [
    ...deformations.map((spec, i) => [`deformations[${i}]`, isRandom([spec]) && spec] as const),
    ...Object.entries(errors).map(([key, spec]) => [`measurement.${key}`, spec] as const),
  ];
  return Object.fromEntries(
    streams.flatMap(([path, spec]) => (spec ? [[`${path}.seed`, ('seed' in spec && spec.seed) || 0]] : [])),
  );
}

/**
 * The scenario with each of its seeds combined with the dataset's. Seed 0 leaves them as they are. They are hashed,
 * since with a sum the seeds 1 and 2 would give the samples of 2 and 1.
 */
export function reseeded(scenario: ReflectorScenario, seed: number): ReflectorScenario {
  const combined = (own: number): number => (seed ? parseInt(sha256(`${seed}/${own}`).slice(0, SEED_DIGITS), 16) : own);
  return Object.entries(seedsOf(scenario)).reduce(
    (partial, [path, own]) => withValue(partial, parsePath(path), combined(own)) as ReflectorScenario,
    scenario,
  );
}
