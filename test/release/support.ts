import { expect } from 'vitest';
import { root, temporaryFolder } from '../support.js';
import { differences } from './differences.js';
import { fixture, readJson, workspace } from './workspace.js';

/** The released files, with today's build installed beside them. */
export const project = () => workspace(temporaryFolder(), root);

export const recorded = (name) => readJson(fixture(`recorded/${name}.json`));

export function expectAsReleased(today, released) {
  expect(differences(today, released)).toEqual([]);
}

/** Two fields that are each within the default tolerance of the truth, −100 dB, are within this of each other. */
export const SAME_FIELD_DB = -94;

/** The release left the fitted terms in the truth, so these were too large. Requires that they fell, and unpins them. */
export function expectScoresCorrected(today, released) {
  for (const name of ['testTruthMm', 'panelErrorRmsMm', 'mapErrorRmsMm', 'errorOverBound']) {
    expect(Math.abs(today.metrics[name]), name).toBeLessThan(released.metrics[name]);
    delete released.metrics[name];
  }
}
