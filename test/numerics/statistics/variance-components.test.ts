import fc from 'fast-check';
import { expect, test } from 'vitest';
import { tabulate } from '../../../numerics/basics/arrays.js';
import { mean } from '../../../numerics/statistics/moments.js';
import { randomStream } from '../../../numerics/statistics/random.js';
import { fitLevels } from '../../../numerics/statistics/variance-components.js';
import { search } from '../../search.js';

const SIZE = 60;
const diagonal = (valueAt) => tabulate(SIZE * SIZE, (at) => (at % (SIZE + 1) ? 0 : valueAt(at / (SIZE + 1))));

test('where a second source reaches half of the data, the levels are those of the two halves’ mean squares', () => {
  const components = [[diagonal(() => 1)], [diagonal((i) => i % 2)]];
  const anyLevel = (least, most) => fc.integer({ min: least, max: most }).map((db) => 10 ** (db / 10));
  fc.assert(
    fc.property(fc.nat(), anyLevel(-60, 60), anyLevel(10, 50), anyLevel(-20, 20), (seed, noise, ratio, misjudged) => {
      const { normal } = randomStream(seed, 'test', 0);
      const data = tabulate(SIZE, (i) => normal() * Math.sqrt(noise * (1 + ratio * (i % 2))));
      const [quiet, loud] = [0, 1].map((half) => mean(data.filter((_, i) => i % 2 === half).map((one) => one * one)));
      const { deviance } = fitLevels([data], components, [noise * misjudged, noise], [0, 0]);
      // The least deviance in closed form. The search stops within a small part of what would decide between models.
      expect(deviance).toBeNear(SIZE + (SIZE / 2) * Math.log(quiet * loud), 1);
    }),
    search(300),
  );
});
