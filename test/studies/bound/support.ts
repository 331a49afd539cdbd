import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { holodish, temporaryFolder } from '../../support.js';

export const dish = {
  version: 1,
  antenna: {
    diameterM: 12,
    focalLengthM: 4.8,
    rings: [
      { innerM: 0.6, outerM: 2.4, panels: 8 },
      { innerM: 2.4, outerM: 4.2, panels: 16 },
      { innerM: 4.2, outerM: 6, panels: 24 },
    ],
  },
  frequencyGHz: 22,
  feed: { type: 'gaussian', taperDb: -10, taperAngleDeg: 64 },
};

/** Runs `holodish bound`. */
export function plan(scenario, ...flags) {
  const out = temporaryFolder();
  const path = join(out, 'scenario.json');
  writeFileSync(path, JSON.stringify(scenario));
  const { status, stdout, stderr } = holodish(['bound', path, '--out', out, '--json', ...flags]);
  if (status !== 0) return { status, stderr };
  const { budget, results } = JSON.parse(stdout);
  return { out, path, budget, ...results[0] };
}
