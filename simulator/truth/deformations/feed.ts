import { InputError } from '../../../model/input-error.js';
import type { ActualFeedDeformation, FeedShiftDeformation } from '../../../model/scenario.generated.js';
import { polarizationOf, shiftFeed } from '../../../model/setup.js';
import { MM } from '../../../model/units.js';
import type { Dish } from '../../relief.js';

export function moveFeed(dish: Dish, { offsetMm }: FeedShiftDeformation): Dish {
  return {
    ...dish,
    feed: shiftFeed(
      dish.feed,
      offsetMm.map((step) => step * MM),
    ),
  };
}

/** The new feed stands where the old one stood, plus its own offset, so that the order of deformations cannot matter. */
export function swapFeed(dish: Dish, { feed }: ActualFeedDeformation): Dish {
  const polarization = polarizationOf(dish.feed);
  if ((feed.polarization ?? polarization) !== polarization) {
    throw new InputError(`feed.polarization: expected ${polarization}, as the assumed feed has`);
  }
  return {
    ...dish,
    feed: shiftFeed({ tiltDeg: dish.feed.tiltDeg, ...feed, polarization }, dish.feed.offsetM ?? [0, 0, 0]),
  };
}
