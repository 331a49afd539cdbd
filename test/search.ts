import seedrandom from 'seedrandom';
import { expect } from 'vitest';

/** `npm test` runs 10 cases of each property from seed 1. `validate` and `test:explore` set others. */
const { HOLODISH_CASES = 10, HOLODISH_SEED = 1 } = process.env;

/** For `fc.assert`. Each test has a stream of its own, and shrinks what it finds. A cheap one may ask for more cases. */
export function search(leastCases = 0) {
  const { currentTestName } = expect.getState();
  return {
    numRuns: Math.max(leastCases, Number(HOLODISH_CASES)),
    seed: seedrandom(`${HOLODISH_SEED} ${currentTestName}`).int32(),
    includeErrorInReport: true,
  };
}

/** The time that a search over whole simulations may take, with its shrinking. */
export const LONG = 3_600_000;
