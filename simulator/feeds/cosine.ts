import type { CosineFeed } from '../../model/scenario.generated.js';
import type { Feed } from './feed.js';
import { type PlanePattern, pointSource } from './point-source.js';

export function cosineFeed({ exponent, polarization }: CosineFeed): Feed {
  const amplitude = Math.sqrt(2 * (2 * exponent + 1));
  const pattern: PlanePattern = (cos) => ({ re: cos > 0 ? amplitude * cos ** exponent : 0, im: 0 });
  return pointSource(pattern, pattern, 4 + 4 * Math.sqrt(exponent), polarization);
}
