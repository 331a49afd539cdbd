import fc from 'fast-check';
import { unzipSync, zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { writeField } from '../../formats/field-files.js';
import { readFeedPattern } from '../../formats/feed/pattern.js';
import { readActuators, readPolygons, readScrews } from '../../formats/layout-files.js';
import { readPowerMaps } from '../../formats/power/read.js';
import { readMapPoints } from '../../formats/surface-file.js';
import { readColumns } from '../../formats/table.js';
import { InputError } from '../../model/input-error.js';
import { samplesOfCuts } from '../../model/samples.js';
import { search } from '../search.js';
import { EXPORTS } from './exports.js';
import { about, fieldAt, raster, read } from './support.js';

const token = fc.constantFrom(
  ...'", ;\t\n\r#-.0'.split(''),
  ...[
    '',
    '-1',
    '99999999999',
    '1e999',
    '1e308',
    '1e-320',
    'NaN',
    '++++',
    '\r\n',
    '(constructor)',
    'u',
    '\xff\xff\xff\xff',
  ],
);
const edit = fc.tuple(
  fc.nat(5000),
  fc.nat(4),
  fc.oneof(token, fc.string({ unit: 'binary', maxLength: 3 })),
  fc.boolean(),
);

/** The bytes with a few pieces overwritten or replaced, and perhaps cut short. */
const damaged = (original) =>
  fc.tuple(fc.array(edit, { minLength: 1, maxLength: 4 }), fc.nat(4 * original.length)).map(([edits, end]) =>
    edits
      .reduce((bytes, [place, removed, text, overwrite]) => {
        const [at, piece] = [place % bytes.length, Buffer.from(text, 'latin1')];
        return Buffer.concat([bytes.subarray(0, at), piece, bytes.subarray(at + (overwrite ? piece.length : removed))]);
      }, Buffer.from(original))
      .subarray(0, end),
  );

async function expectResultOrInputError(inputs, attempt) {
  const property = fc.asyncProperty(fc.oneof({ arbitrary: inputs, weight: 9 }, fc.uint8Array()), async (bytes) => {
    try {
      expect((await attempt(bytes)).every((values) => values.length > 0 && values.every(Number.isFinite))).toBe(true);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  });
  await fc.assert(property, search(400));
}

const numbersIn = (name, options) => async (bytes) => {
  const { samples, co } = (await read(bytes, name, { withoutScenario: true, ...options })).field;
  return [samples.u, samples.v, co.re, co.im];
};

describe('damaged input gives finite numbers or an InputError, and nothing else', async () => {
  const cuts = fieldAt(
    samplesOfCuts([0, 1].map((fixed) => ({ type: 'polar', fixed, start: -0.1, step: 0.1, count: 3 }))),
  );
  const written = (name) => writeField(name === 'a.cut' ? cuts : raster, name, about);
  const arrays = unzipSync(await written('a.npz'));

  it.each(['a.csv', 'a.grd', 'a.cut', 'a.npz'])('in %s', async (name) => {
    await expectResultOrInputError(damaged(await written(name)), numbersIn(name));
  });

  it.each(Object.keys(EXPORTS))('in %s, as a field and as a feed', async (name) => {
    const known = { frequency: about.frequency };
    await expectResultOrInputError(damaged(EXPORTS[name]), numbersIn(name, known));
    await expectResultOrInputError(damaged(EXPORTS[name]), async (bytes) =>
      (await readFeedPattern(bytes, name, known)).pattern.map(({ thetaDeg, eDb }) => [thetaDeg, eDb]),
    );
  });

  it('in a log and in a bare matrix', async () => {
    const rows = Array.from(
      { length: 60 },
      (_, i) => `${i},${9.7 + (i % 20) / 30},${40 + Math.floor(i / 20) / 9},2,${i},1,0\n`,
    );
    const log = `time_s,mount_az_deg,mount_el_deg,amp,phase_deg,ref_re,ref_im\n${rows.join('')}`;
    await expectResultOrInputError(damaged(log), numbersIn('a.csv', { source: [0.1745, 0.6985], beamwidth: 0.005 }));
    const matrix = '1 2 3\n4 9 6\n7 8 5\n';
    const phaseFile = { name: 'b.dat', bytes: Buffer.from(matrix) };
    await expectResultOrInputError(
      damaged(matrix),
      numbersIn('a.dat', { matrix: { step: [0.01, 0.01] }, phaseFile, phaseUnit: 'deg' }),
    );
  });

  it('in a FITS image and a FITS table', async () => {
    const unit = (cards, numbers) => {
      const header = Object.entries(cards).map(([key, value]) =>
        `${key.padEnd(8)}= ${String(value).padStart(20)}`.padEnd(80),
      );
      const data = Buffer.alloc(numbers.length && 2880);
      numbers.forEach((number, i) => data.writeDoubleBE(number, 8 * i));
      return Buffer.concat([Buffer.from(`${header.join('')}END`.padEnd(2880)), data]);
    };
    const numbers = [0, 0, 3, 1, 0.01, 0, 2, 1, 0, 0.01, 2, 0];
    const axes = { CTYPE1: "'X'", CUNIT1: "'m'", CDELT1: 1, CTYPE2: "'Y'", CUNIT2: "'m'", CDELT2: 1, BUNIT: "'mm'" };
    const image = unit({ SIMPLE: 'T', BITPIX: -64, NAXIS: 2, NAXIS1: 4, NAXIS2: 3, ...axes }, numbers);
    const columns = ['u', 'v', 're', 'im'].flatMap((name, i) => [
      [`TTYPE${i + 1}`, `'${name}'`],
      [`TFORM${i + 1}`, "'D'"],
    ]);
    const sizes = { BITPIX: 8, NAXIS: 2, NAXIS1: 32, NAXIS2: 3, PCOUNT: 0, GCOUNT: 1, TFIELDS: 4 };
    const table = unit({ XTENSION: "'BINTABLE'", ...sizes, ...Object.fromEntries(columns) }, numbers);
    const primary = unit({ SIMPLE: 'T', BITPIX: 8, NAXIS: 0 }, []);
    expect([
      readMapPoints(image).points.length,
      (await read(Buffer.concat([primary, table]), 'a.fits')).field.co.re.length,
    ]).toEqual([12, 3]);
    await expectResultOrInputError(damaged(image), (bytes) => readMapPoints(bytes).points);
    await expectResultOrInputError(
      damaged(table).map((bytes) => Buffer.concat([primary, bytes])),
      numbersIn('a.fits'),
    );
  });

  it.each(['a.csv', 'a.fits'])('in maps of power, as %s', async (name) => {
    const powerMaps = [-0.01, 0.02].map((defocus) => ({ defocus, samples: raster.samples, power: raster.co.re }));
    const written = await writeField({ ...raster, powerMaps }, name, about);
    await expectResultOrInputError(damaged(written), async (bytes) =>
      (await readPowerMaps(bytes, name, {})).maps.flatMap(({ samples, power }) => [samples.u, power]),
    );
  });

  it('in a table of panels, screws or actuators', async () => {
    const text = 'panel,kind,x_m,y_m\nA,vertex,0,0\nA,vertex,1,0\nA,vertex,0,1\nA,screw,0.2,0.2\n';
    await expectResultOrInputError(damaged(text), (bytes) =>
      readPolygons(bytes).list.flatMap(({ outlineM }) => outlineM),
    );
    for (const reader of [readScrews, readActuators])
      await expectResultOrInputError(damaged(text), (bytes) => reader(bytes).list.map(({ xM, yM }) => [xM, yM]));
  });

  it('in a compressed archive', async () => {
    await expectResultOrInputError(damaged(zipSync(arrays, { mtime: '2000-01-01' })), numbersIn('a.npz'));
  });

  it('in an array within a sound archive', async () => {
    const archives = fc
      .constantFrom(...Object.keys(arrays))
      .chain((name) => damaged(arrays[name]).map((bytes) => zipSync({ ...arrays, [name]: bytes }, { level: 0 })));
    await expectResultOrInputError(archives, numbersIn('a.npz'));
  });

  it('in a table with quotes, units and decimal commas', async () => {
    const text = 'Map\naz;el;amp;phase;note\ndeg;deg;dB;deg;\n0,5;1;-3,5;20;"a;\nb"\n1,5;1;-4;30;c\n';
    await expectResultOrInputError(damaged(text), numbersIn('a.txt'));
    await expectResultOrInputError(
      damaged(text),
      numbersIn('a.txt', { columns: ['az_deg', 'el_deg', 're', 'im', '-'] }),
    );
    await expectResultOrInputError(damaged(text), (bytes) =>
      Object.values(readColumns(bytes, { required: ['az_deg', 'amp_db'] }).columns),
    );
  });
});
