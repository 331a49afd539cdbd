import { expect, test } from 'vitest';
import { keepPlansFor, oncePerObservation } from '../../../reconstruct/1-observation/observation.js';

test('an observation keeps the plans of the methods that take turns on it, and drops older ones', () => {
  const [observation, made] = [{}, []];
  keepPlansFor(3);
  oncePerObservation(observation, ['mask'], () => made.push('mask'));
  for (const knee of [1, 2, 3, 1, 2, 3, 4, 2, 3, 1])
    oncePerObservation(observation, ['plan', knee], () => made.push(knee));
  oncePerObservation(observation, ['mask'], () => made.push('mask'));
  expect(made).toEqual(['mask', 1, 2, 3, 4, 1]);
});
