import { defineConfig } from 'vitest/config';
import base from '../vitest.config.js';
import { SEARCHING, SLOW } from './suites.js';

// Another seed than that of `npm test`, so that no case is run twice.
const env = { HOLODISH_CASES: '50', HOLODISH_SEED: '2' };

export default defineConfig({ test: { ...base.test, include: [...SLOW, ...SEARCHING], env, testTimeout: 900_000 } });
