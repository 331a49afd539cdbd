import type { CosineFeed } from '../../model/scenario.generated.js';
import { beamDetail, type Feed } from './feed.js';
import { type PlanePattern, pointSource } from './point-source.js';

export function cosineFeed({ exponent, polarization }: CosineFeed): Feed {
  // cos²ⁿθ over the forward half space integrates to 2π/(2n + 1), and the feed radiates 4π W.
  const amplitude = Math.sqrt(2 * (2 * exponent + 1));
  const pattern: PlanePattern = (cos) => ({ re: cos > 0 ? amplitude * cos ** exponent : 0, im: 0 });
  return pointSource(pattern, pattern, beamDetail(exponent), polarization);
}
