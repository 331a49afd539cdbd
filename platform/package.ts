import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

const manifest = createRequire(import.meta.url).resolve('holodish/package.json');

/** The path of a file that ships in the package. */
export function shipped(path: string): string {
  return join(dirname(manifest), path);
}

export const PACKAGE_VERSION = (JSON.parse(readFileSync(manifest, 'utf8')) as { version: string }).version;
