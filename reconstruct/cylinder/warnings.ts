import { seenInFarField } from '../../model/cylinder.js';
import { DEGREE, toDb } from '../../model/units.js';
import { MODEL_ERROR_MARGIN_DB, type ScanAnalysis } from './analysis.js';
import { rowsWithin } from './trust.js';

/** A residual above this suggests a wrong setup, and not merely too low an order. */
const POOR_FIT_DB = -10;
/** A cutoff more than this many times the noise's own drops signal. */
const MOST_OVER_NOISE_CUTOFF = 3;

/** Each way in which the estimate may be worse than its bound says, or than the user wanted. */
export function warningsOf({ request, fit, sphere, trusted }: ScanAnalysis): string[] {
  const { setup, sector, trustDb } = request;
  const { order } = fit.expansion;
  const residualDb = toDb(fit.residual);
  const degrees = (thetas: number[]): string => thetas.map((theta) => `${(theta / DEGREE).toFixed(0)}°`).join(' to ');
  const rows = rowsWithin(sphere.thetas, sector);
  const warnings: string[] = [];
  if (residualDb > POOR_FIT_DB) {
    warnings.push(
      `The waves leave ${(100 * fit.residual ** 2).toFixed(0)}% of the scan's power unexplained. Check the ` +
        'frequency, the centre, the order, and that the time factor is e^{+jωt}.',
    );
  } else if (!fit.white && residualDb > trustDb - MODEL_ERROR_MARGIN_DB) {
    warnings.push(
      `The residual, at ${residualDb.toFixed(0)} dB, is not white noise, so the error may be well above the bound. ` +
        `The sources may need an order above ${order}, a larger source sphere or another centre.`,
    );
  }
  if (fit.cutoff > MOST_OVER_NOISE_CUTOFF * fit.noiseCutoff && toDb(fit.cutoff) > trustDb - MODEL_ERROR_MARGIN_DB) {
    warnings.push(
      'The cutoff drops waves that stand above the noise. That biases the field, and the bound does not cover the bias. Lower the cutoff, or leave it at its default.',
    );
  }
  const seen = seenInFarField(setup.grid);
  if (seen.length === 1) {
    const [known, unknown, needed] = seen[0] === 'theta' ? ['θ', 'φ', 'E_φ'] : ['φ', 'θ', 'E_z'];
    warnings.push(
      `Without ${needed} the scan determines neither F_${unknown} nor the near field's vector. ` +
        `The far-field figures are for F_${known} alone. For the whole field, measure both components.`,
    );
  }
  if (!trusted) {
    warnings.push(
      `No direction of the far field can be trusted to ${trustDb} dB. Try another order, measure with less noise, or ask for less accuracy.`,
    );
  } else if (rows.some((row) => sphere.thetas[row] < trusted[0] || sphere.thetas[row] > trusted[1])) {
    warnings.push(
      `The far field is trusted to ${trustDb} dB for θ ${degrees(trusted)}, short of the sector ${degrees(sector)}. Do not rely on it outside the trusted range. A longer scan or a lower order may widen that range.`,
    );
  }
  return warnings;
}
