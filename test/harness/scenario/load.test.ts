import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Ajv } from 'ajv';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { InputError, loadScenario, simulate } from '../../../library/index.js';
import { smallAntenna, smallScenario } from '../../dishes.js';
import { search } from '../../search.js';
import { errorDb, root, temporaryFolder } from '../../support.js';

const grid = (changes) => ({ measurement: { grid: { ...smallScenario().measurement.grid, ...changes } } });
const measuring = (changes) => ({ measurement: { ...smallScenario().measurement, ...changes } });
const rings = (...list) => ({
  antenna: { ...smallAntenna, rings: list.map(([innerM, outerM]) => ({ innerM, outerM, panels: 8 })) },
});
const deformed = (spec) => ({ deformations: [spec] });

test.each([
  [{ frequencyGhz: 3 }, /^frequencyGhz: unknown key; did you mean "frequencyGHz"\?/],
  [{ frequencyGHz: undefined }, /^frequencyGHz: missing/],
  [{ frequencyGHz: '11.42' }, /^frequencyGHz: expected a number, found "11.42"/],
  [{ frequencyGHz: -1 }, /^frequencyGHz: expected a number above 0, found -1/],
  [{ frequencyGHz: 0.01 }, /^frequencyGHz: the dish is 0.13 wavelengths across/],
  [{ noise: { snrDb: 50 } }, /^noise: unknown key; it belongs under measurement/],
  [{ frequencyGHz: 29979 }, /aliases.*frequencyGHz is in GHz/],
  [{ name: 'junit.xml' }, /^name: "junit.xml" is kept for a file/],
  [{ reconstruct: [{ method: 'fft', label: 'result.json' }] }, /^reconstruct\[0\].label: .* is kept for a file/],
  [{ version: 2 }, /^version: .* needs a newer holodish/],
  [{ kind: 'cilinder' }, /did you mean "cylinder"/],
  [{ name: '../up' }, /^name: expected up to 100 letters/],
  [{ antenna: 'notto' }, /^antenna: found "notto"; did you mean "noto"/],
  [{ antenna: 7 }, /^antenna: expected text or a set of keys/],
  [{ antenna: { diameterM: 3 } }, /^antenna: missing focalLengthM/],
  [rings([0.3, 1.2], [1.1, 2]), /^antenna: rings\[1\] \(ring 2\) overlaps the ring before it/],
  [rings([0.3, 1], [1, 2.5]), /beyond the dish's radius of 2 m/],
  [rings([1, 0.5]), /expected outerM above innerM/],
  [{ antenna: { preset: 'noto', blockageRadiusM: 16 } }, /hides the whole dish/],
  [{ feed: { type: 'gausian' } }, /^feed.type: .*did you mean "gaussian"/],
  [{ feed: { type: 'gaussian', taperDb: 10, taperAngleDeg: 60 } }, /^feed.taperDb: expected a number below 0/],
  [{ feed: { type: 'gaussian', taperDb: -1, taperAngleDeg: 60 } }, /^feed: taperDb: expected at most -2.50/],
  [{ feed: { type: 'dipole', offsetM: [0, 0, -15] } }, /^feed: .* behind the surface/],
  [{ feed: { type: 'table' } }, /^feed: expected either file or pattern/],
  [
    { feed: { type: 'table', pattern: [0, 10, 20].map((thetaDeg) => ({ thetaDeg, eDb: 0 })) } },
    /ends at 20°, but the rim is 67.4°/,
  ],
  [
    deformed({ type: 'panel', ring: 2, panel: 13, pistonMm: 1 }),
    /^deformations\[0\]: panel 13 does not exist in ring 2: expected 1 to 12/,
  ],
  [deformed({ type: 'panel', ring: 3, panel: 1, pistonMm: 1 }), /ring 3 does not exist/],
  [
    deformed({ type: 'panel', ring: 1, panel: 1, piston: 1 }),
    /^deformations\[0\].piston: unknown key; did you mean "pistonMm"/,
  ],
  [deformed({ type: 'panel', ring: 1, panel: 1 }), /expected at least one of pistonMm/],
  [deformed({ typ: 'bump' }), /^deformations\[0\].type: missing.*is "typ" meant to be "type"/],
  [deformed({ type: 'zernike', n: 3, m: 2, amplitudeMm: 1 }), /no Zernike term has n = 3 and m = 2/],
  [deformed({ type: 'actuator', edge: 4, actuator: 1, strokeMm: 1 }), /edge 4 does not exist/],
  [deformed({ type: 'map', file: 'absent.csv' }), /^deformations\[0\]: cannot read absent.csv: no such file/],
  [
    grid({ points: 17 }),
    /^measurement.grid: too coarse, so the aperture aliases.*at least 27 points, or a halfWidthDeg of 1.14/,
  ],
  [grid({ points: 100000 }), /10000000000 samples are too many/],
  [grid({ halfWidthDeg: 60 }), /is no direction/],
  [measuring({ rangeM: 1 }), /^measurement.rangeM: .* inside the antenna/],
  [
    measuring({
      rangeM: 100,
      rangeProfile: [
        [0, 1],
        [1, 2],
      ],
    }),
    /found both/,
  ],
  [{ reconstruct: [{ method: 'svd', fit: 'phase,focos' }] }, /^reconstruct\[0\].fit: .*did you mean "focus"/],
  [{ reconstruct: [{ method: 'fft' }, { method: 'fft' }] }, /"fft" is used twice/],
  [{ expect: [{ metric: 'rmsU', max: 1 }] }, /^expect\[0\].metric: .*did you mean "rmsUMm"/],
  [{ expect: [{ method: 'fft', metric: 'qT', max: 1 }] }, /does not run "fft"/],
  [{ expect: [{ metric: 'qT' }] }, /expected min, max or both/],
])('a wrong scenario is refused with its key and cause: %j', async (changes, message) => {
  const error = await loadScenario(smallScenario(changes)).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(message);
});

function saved(name, contents) {
  const path = join(temporaryFolder(), name);
  writeFileSync(path, contents);
  return path;
}

test.each([
  [
    'a.yaml',
    'version: 1\nantenna: noto\nfrequencyGHz: 10\nmeasurement:\n  pivot: 3\n',
    /a.yaml: line 5: measurement.pivot: unknown key; did you mean "pivotZM"/,
  ],
  ['a.yaml', 'version: 1\nantenna: noto\nfrequencyGHz: .nan\n', /line 3: frequencyGHz: expected a number, found "NaN"/],
  ['a.yaml', 'version: 1\nantenna: noto\nantenna: vla\n', /line 3: not valid YAML or JSON: .*unique/],
  ['a.yaml', 'a: &a [*a]\n', /not valid YAML or JSON/],
  ['a.json', '// mine\n{\n"version": 1\n}', /line 1: .*a comment starts with #/],
  ['a.yaml', 'version:\u00a01\nantenna: noto\n', /line 1: .*no-break space/],
  ['a.yaml', 'version: 1\nantenna: { diameterM: 3,5 }\nfrequencyGHz: 8\n', /line 2: .*decimal with a point/],
  [
    'a.yaml',
    'version: 1\nantenna: noto\nfrequencyGHz: 8\ndeformations:\n- { type: panel, ring: 9, panel: 1, pistonMm: 1 }\n',
    /a.yaml: line 5: deformations\[0\]: ring 9 does not exist/,
  ],
  ['a.yaml', '# empty\n', /expected a scenario, .* found nothing/],
  ['a.json', '{\n"version": 1,\n"antenna": "noto', /a.json: line 3: not valid YAML or JSON/],
])('a wrong %s names its file and line: %j', async (name, text, message) => {
  await expect(loadScenario(saved(name, text))).rejects.toThrow(message);
});

test('a file saved by Windows is read, and gives the scenario its name', async () => {
  const text = '\ufeff{\r\n\t"version": 1,\r\n\t"antenna": "vla",\r\n\t"frequencyGHz": 8\r\n}';
  expect(await loadScenario(saved('My dish (2).json', Buffer.from(text, 'utf16le')))).toEqual({
    version: 1,
    antenna: 'vla',
    frequencyGHz: 8,
    name: 'My-dish-2-',
  });
});

test('files beside a scenario stand for its feed pattern, its surface and its directions', async () => {
  const pattern = [0, 20, 40, 60, 80].map((thetaDeg) => ({ thetaDeg, eDb: -thetaDeg / 8 }));
  const heights = [-2, -1, 0, 1, 2].flatMap((x) => [-2, 0, 2].map((y) => [x, y, 0.3 * x * y]));
  const directions = [
    [0, 0.001, 90],
    [0.004, -0.002, 95],
  ];
  const describe = (feed, map, points) =>
    smallScenario(
      { feed: { type: 'table', ...feed }, deformations: [{ type: 'map', ...map }] },
      { grid: { type: 'points', ...points } },
    );
  const path = saved(
    'files.json',
    JSON.stringify(describe({ file: 'feed.csv' }, { file: 'map.csv' }, { file: 'points.csv' })),
  );
  const tables = {
    'feed.csv': [['theta_deg', 'e_db'], ...pattern.map(Object.values)],
    'map.csv': [['x_m', 'y_m', 'dz_mm'], ...heights],
    'points.csv': [['u', 'v', 'range_m'], ...directions],
  };
  for (const [name, rows] of Object.entries(tables)) writeFileSync(join(path, '..', name), `${rows.join('\n')}\n`);
  const fromFiles = await simulate(path);
  expect([...fromFiles.rangeM]).toEqual([90, 95]);
  expect(errorDb(fromFiles, await simulate(describe({ pattern }, { points: heights }, { points: directions })))).toBe(
    -Infinity,
  );
});

test('any value in any place is accepted or refused as bad input, and never crashes the loader', async () => {
  const base = smallScenario(
    { reconstruct: [{ method: 'svd' }], expect: [{ metric: 'qT', min: 1 }] },
    { rangeM: 100, noise: { snrDb: 50 } },
  );
  const pathsOf = (value) =>
    value instanceof Object
      ? Object.keys(value).flatMap((key) => [[key], ...pathsOf(value[key]).map((path) => [key, ...path])])
      : [];
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom(...pathsOf(base)),
      fc.oneof(fc.jsonValue({ maxDepth: 2 }), fc.integer()),
      async (path, value) => {
        const scenario = structuredClone(base);
        path.slice(0, -1).reduce((parent, key) => parent[key], scenario)[path.at(-1)] = value;
        const outcome = await loadScenario(scenario).catch((error) => error);
        expect(outcome instanceof InputError || outcome.version === 1).toBe(true);
      },
    ),
    search(1500),
  );
});

test("every shipped scenario passes the published schema, as an editor's validator reads it", () => {
  const validate = new Ajv({ strictTypes: false }).compile(
    JSON.parse(readFileSync(join(root, 'schema/scenario.schema.json'), 'utf8')),
  );
  const files = ['scenarios', 'examples'].flatMap((folder) =>
    readdirSync(join(root, folder), { recursive: true }).map((name) => join(root, folder, name)),
  );
  const scenarios = files.filter((path) => path.endsWith('.yaml'));
  expect(scenarios.length).toBeGreaterThan(30);
  expect(scenarios.filter((path) => !validate(parse(readFileSync(path, 'utf8'))))).toEqual([]);
  expect(validate(smallScenario({ frequency: 3 }))).toBe(false);
});
