/** That of a golden. */
const TOLERANCE = { relative: 1e-3, absolute: 1e-5 };

/** These must keep their type, but not their value: prose, and what follows from the release or from its last bits. */
const FREE_KEYS = ['warnings', 'understood', 'failure', 'failures', 'meaning', 'holodish', 'bytes', 'sha256'].concat(
  // How the simulator meets its tolerance is its own affair.
  ['nodes', 'errorDb'],
);

const typeOf = (value) => (value === null ? 'null' : Array.isArray(value) ? 'array' : typeof value);

/**
 * What a reader of the released data would miss in today's. Keys may be added anywhere. A number in a list is judged
 * against the list's largest, since a field's error follows its peak.
 */
export function differences(today, released, path = '', scale = 0) {
  const report = [`${path}: ${JSON.stringify(released)} has become ${JSON.stringify(today)}`.slice(0, 300)];
  const type = typeOf(released);
  if (typeOf(today) !== type) return report;
  if (FREE_KEYS.some((key) => path.endsWith(`.${key}`))) return [];
  if (type === 'number') {
    // The release's error bars allowed for white noise alone, so they may grow.
    if (/sigma/i.test(path) && today >= released) return [];
    const allowed = TOLERANCE.absolute + TOLERANCE.relative * Math.max(scale, Math.abs(released));
    return Math.abs(today - released) <= allowed ? [] : report;
  }
  if (type === 'array') {
    if (today.length !== released.length) return [`${path}: ${released.length} items have become ${today.length}`];
    const largest = Math.max(0, ...released.filter(Number.isFinite).map(Math.abs));
    return released.flatMap((item, i) => differences(today[i], item, `${path}[${i}]`, largest));
  }
  if (type === 'object')
    return Object.keys(released).flatMap((key) => differences(today[key], released[key], `${path}.${key}`));
  return today === released ? [] : report;
}
