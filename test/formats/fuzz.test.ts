import fc from 'fast-check';
import { unzipSync, zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { writeField } from '../../formats/field-files.js';
import { readColumns } from '../../formats/table.js';
import { InputError } from '../../model/input-error.js';
import { samplesOfCuts } from '../../model/samples.js';
import { search } from '../search.js';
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
