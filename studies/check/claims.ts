import { InputError } from '../../model/input-error.js';
import { choicesFor } from '../../model/near-match.js';

/** What a solver may say that it can do, beyond inverting a far field on a uv raster. */
export const CLAIMS = {
  range: 'a transmitter at finite range',
  samplings: 'azimuth–elevation rasters, circles, cuts and scattered points',
  optics: 'offset dishes, and Cassegrain and Gregorian subreflectors',
  'error-bars': 'error bars that hold under white noise',
  'robust-error-bars': 'error bars that also hold under atmosphere, drift, jitter and rough panels',
  'bad-samples': 'spikes and dead rows that are not flagged',
  shadows: 'shadows and missing panels that are not declared',
  calibration: 'removing a drift by the visits to the axis, and a lag between rows',
};

export type Claim = keyof typeof CLAIMS;

export const ALL_CLAIMS = Object.keys(CLAIMS) as Claim[];

/** The claims in a list of words, which may also be `all` or `none`. */
export function claimsNamed(words: readonly string[]): Claim[] {
  const unknown = words.find((word) => ![...ALL_CLAIMS, 'all', 'none'].includes(word));
  if (unknown !== undefined)
    throw new InputError(`found "${unknown}"; ${choicesFor(unknown, [...ALL_CLAIMS, 'all', 'none'])}`);
  return ALL_CLAIMS.filter((claim) => words.includes(claim) || words.includes('all'));
}
