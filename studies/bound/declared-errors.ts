// A scenario's declared errors, in the terms of the error model that the methods weight by.
import type { Samples } from '../../model/samples.js';
import { scanRows } from '../../model/scan.js';
import type { FitTerm, Measurement, ReflectorScenario } from '../../model/scenario.generated.js';
import { ARCSECOND, DB_PER_NEPER, DEGREE } from '../../model/units.js';
import { once } from '../../numerics/basics/memo.js';
import { lagPattern, lagShiftsOf } from '../../reconstruct/2-calibration/lag.js';
import { scanOrderOf } from '../../reconstruct/2-calibration/scan-order.js';
import type { Slopes } from '../../reconstruct/2-calibration/slopes.js';
import type { ErrorModel, Wander } from '../../reconstruct/6-errors/error-model.js';

/** One line of an error budget: it adds its cause to the errors before it. */
export interface DeclaredError {
  cause: string;
  addTo: (errors: ErrorModel) => ErrorModel;
}

/** One wander with the variance of both, and the variance of both's steps, 2·rms²/correlation. */
function joined(first: Wander | undefined, second: Wander | undefined): Wander | undefined {
  if (!first || !second) return first ?? second;
  const rms = Math.hypot(first.rms, second.rms);
  return { rms, correlation: rms ** 2 / (first.rms ** 2 / first.correlation + second.rms ** 2 / second.correlation) };
}

function keptShare(measurement: Measurement): number {
  const { dropout, deadRows } = measurement;
  const dead = deadRows ? (deadRows.count ?? new Set(deadRows.rows).size) / scanRows(measurement).rows.length : 0;
  return (1 - (dropout?.fraction ?? 0)) * (1 - dead);
}

export function declaredErrors(measurement: Measurement, samples: Samples, findSlopes: () => Slopes): DeclaredError[] {
  const { drift = {}, atmosphere, pointing, scan } = measurement;
  const { gainDb = 0, phaseDeg = 0, walkDb = 0, walkDeg = 0 } = drift;
  const [kept, slopes, lagShifts] = [keptShare(measurement), once(findSlopes), scan?.lagSteps && lagShiftsOf(samples)];
  // A wander as long as the scan, with half the walk's final variance, takes steps of the same size.
  const walk = (end: number): Wander | undefined =>
    end ? { rms: end / Math.SQRT2, correlation: scanOrderOf(samples).duration } : undefined;
  const lines: [isDeclared: unknown, cause: string, addTo: DeclaredError['addTo']][] = [
    [kept < 1, 'lost samples', (errors) => ({ ...errors, noise: errors.noise / Math.sqrt(kept) })],
    [
      gainDb || phaseDeg || walkDb || walkDeg,
      'drift',
      (errors) => ({
        ...errors,
        drift: { re: gainDb / DB_PER_NEPER, im: phaseDeg * DEGREE },
        gain: walk(walkDb / DB_PER_NEPER),
        phase: walk(walkDeg * DEGREE),
      }),
    ],
    [
      atmosphere?.rmsDeg,
      'atmosphere',
      (errors) => ({
        ...errors,
        phase: joined(errors.phase, { rms: atmosphere!.rmsDeg * DEGREE, correlation: atmosphere!.correlationSamples }),
      }),
    ],
    [
      pointing?.jitterArcsec,
      'pointing jitter',
      (errors) => ({ ...errors, jitter: { rms: pointing!.jitterArcsec! * ARCSECOND, slopes: slopes() } }),
    ],
    [
      lagShifts,
      'lag between rows',
      (errors) => ({
        ...errors,
        lag: { steps: scan!.lagSteps!, pattern: lagPattern(slopes(), lagShifts as Float64Array[]) },
      }),
    ],
  ];
  return lines.filter(([isDeclared]) => isDeclared).map(([, cause, addTo]) => ({ cause, addTo }));
}

/** The terms without which the declared errors, and a displaced feed or subreflector, would be read as surface. */
export function neededTerms({ measurement = {}, deformations = [] }: ReflectorScenario): FitTerm[] {
  const { gain, drift, atmosphere, pointing } = measurement;
  const shifts = deformations.flatMap((own) =>
    own.type === 'feedShift' || own.type === 'subreflectorShift' ? [own.offsetMm] : [],
  );
  // A tilt of the subreflector does much the same as a shift sideways.
  const isSideways = shifts.some(([x, y]) => x || y) || deformations.some(({ type }) => type === 'subreflectorTilt');
  const isDefocused = shifts.some(([, , z]) => z);
  const needs: [FitTerm, isNeeded: unknown][] = [
    ['phase', gain?.phaseDeg || drift?.phaseDeg || drift?.walkDeg || atmosphere?.rmsDeg || isDefocused || isSideways],
    ['pointing', pointing?.offsetArcsec?.some(Boolean) || isSideways],
    ['focus', isDefocused],
    ['lateral', isSideways],
  ];
  return needs.filter(([, isNeeded]) => isNeeded).map(([term]) => term);
}
