import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { writeFiles } from '../../platform/files.js';
import { temporaryFolder } from '../support.js';

test('when one file cannot be written, none changes and nothing is left behind', () => {
  const folder = temporaryFolder();
  for (const name of ['first.csv', 'blocked']) writeFileSync(join(folder, name), 'old');
  expect(() => writeFiles(folder, { 'first.csv': 'new', 'blocked/second.csv': 'new' })).toThrow(
    /is a file, not a folder/,
  );
  expect(readdirSync(folder)).toEqual(['blocked', 'first.csv']);
  expect(readFileSync(join(folder, 'first.csv'), 'utf8')).toBe('old');
});
