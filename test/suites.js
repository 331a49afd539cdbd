// Which test files each command runs.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/** End-to-end suites that would take `npm test` past five minutes. `npm run validate` runs them. */
export const SLOW = ['test/**/*.slow.ts', 'test/docs/*.docs.ts'];

/** The files that search with fast-check. */
export const SEARCHING = readdirSync(import.meta.dirname, { recursive: true })
  .filter((name) => name.endsWith('.test.ts'))
  .filter((name) => readFileSync(join(import.meta.dirname, name), 'utf8').includes("/search.js'"))
  .map((name) => `test/${name.replaceAll('\\', '/')}`);
