// How long a map takes. Two antennas receive powers P and P′ over noise powers N and N′, each k·T·B. Their correlation over a
// time τ has SNR² = B·τ·P·P′/(N·(N′ + P′)), where the dish is off the source, as it is for nearly all of a map.
import { plannedSamples, setupOf } from '../../harness/reflector/setup.js';
import type { FieldMap } from '../../model/samples.js';
import { scanRows } from '../../model/scan.js';
import { wavelengthOf } from '../../model/setup.js';
import { extent } from '../../numerics/basics/arrays.js';
import { median } from '../../numerics/statistics/moments.js';
import type { Observing, ReflectorScenario } from '../../model/scenario.generated.js';
import { DEGREE, fromDb, toDb, twoDigits } from '../../model/units.js';

const BOLTZMANN = 1.380649e-23;
const JANSKY = 1e-26;
const USUAL_EFFICIENCY = 0.6;
/** The main beam's own noise is named once it is this part of the peak, and this many times the noise elsewhere. */
const BRIGHT_NOISE = { ofPeak: 0.01, times: 3 };

export interface ObservingTime {
  /** The integration that gives the SNR. */
  sampleS: number;
  mapS: number;
  /** Where the scan's speed sets the time, the SNR that it gives. */
  scanLimitedSnrDb?: number;
  warnings: string[];
}

/** The power that reaches a square metre, in the polarization received. */
function powerDensity({ fluxJy, transmitter, bandwidthMHz }: Observing, range?: number): number {
  if (!transmitter) return (fluxJy! * JANSKY * bandwidthMHz * 1e6) / 2;
  const distance = range ?? 1000 * transmitter.distanceKm!;
  return fromDb(transmitter.eirpDbw) ** 2 / (4 * Math.PI * distance ** 2);
}

/** `field` is the map without errors, whose square is the dish's gain. */
export function observingTime(
  scenario: ReflectorScenario,
  observing: Observing,
  field: FieldMap,
  snrDb: number,
): ObservingTime {
  const { measurement = {} } = scenario;
  const { u, v } = plannedSamples(scenario);
  const rows = measurement.grid?.type === 'points' ? 0 : scanRows(measurement).rows.length;
  const gains = field.co.re.map((re, i) => re ** 2 + field.co.im[i] ** 2);
  const peakGain = extent(gains)[1];
  const peakArea = (peakGain * wavelengthOf(setupOf(scenario)) ** 2) / (4 * Math.PI);
  const peakRange = field.samples.range?.[gains.indexOf(peakGain)];
  const { systemK, efficiency = 1, reference, scanDegPerS = Infinity, turnS = 0 } = observing;
  const bandwidth = observing.bandwidthMHz * 1e6;
  const density = powerDensity(observing, peakRange);
  const referenceArea = ((reference.efficiency ?? USUAL_EFFICIENCY) * Math.PI * reference.diameterM ** 2) / 4;
  const overNoise = (area: number, kelvin: number): number => (density * area) / (BOLTZMANN * kelvin * bandwidth);
  const [inDish, inReference] = [
    overNoise(efficiency * peakArea, systemK),
    overNoise(referenceArea, reference.systemK),
  ];
  const perSecond = (bandwidth * inDish * inReference) / (1 + inReference);
  const sampleS = fromDb(snrDb) ** 2 / perSecond;
  const moves = u.subarray(1).map((_, i) => Math.hypot(u[i + 1] - u[i], v[i + 1] - v[i]) / (scanDegPerS * DEGREE));
  const stepS = median(moves);
  const mapS = moves.reduce((total, move) => total + Math.max(move, sampleS), sampleS + rows * turnS);
  const spentS = Math.max(stepS, sampleS);
  // On the source, the dish's signal multiplies the reference's noise.
  const ofPeak = 1 / Math.sqrt(bandwidth * spentS * inReference);
  const isBright = ofPeak > BRIGHT_NOISE.ofPeak && ofPeak * fromDb(snrDb) > BRIGHT_NOISE.times;
  return {
    sampleS,
    mapS,
    ...(stepS > sampleS && { scanLimitedSnrDb: toDb(Math.sqrt(perSecond * stepS)) }),
    warnings: isBright
      ? [
          `The reference antenna is weak: its noise changes each sample by ${twoDigits(100 * ofPeak)} % of that sample's own size. The plan does not count this, so the surface may be less accurate than promised. Use a larger reference antenna, or scan more slowly.`,
        ]
      : [],
  };
}
