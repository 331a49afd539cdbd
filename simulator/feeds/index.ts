import type { FeedSpec } from '../../model/scenario.generated.js';
import { cosineFeed } from './cosine.js';
import { dipoleFeed } from './dipole.js';
import type { Feed } from './feed.js';
import { gaussianFeed } from './gaussian.js';
import { tableFeed } from './table.js';

const feeds: { [Spec in FeedSpec as Spec['type']]: (spec: Spec) => Feed } = {
  dipole: dipoleFeed,
  gaussian: gaussianFeed,
  cosine: cosineFeed,
  table: tableFeed,
};

export function feedOf(spec: FeedSpec): Feed {
  return (feeds[spec.type] as (spec: FeedSpec) => Feed)(spec);
}
