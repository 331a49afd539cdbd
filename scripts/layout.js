/** The source folders in the order in which data flows. Each imports only from those before it. */
export const FOLDERS = [
  'numerics',
  'model',
  'simulator',
  'reconstruct',
  'scoring',
  'formats',
  'platform',
  'harness',
  'studies',
  'report',
  'library',
  'cli',
];

/** These touch no file, process or clock, and so would run in a browser. */
export const PURE_FOLDERS = FOLDERS.slice(0, FOLDERS.indexOf('platform'));
