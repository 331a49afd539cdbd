import fc from 'fast-check';
import Papa from 'papaparse';
import { describe, expect, it } from 'vitest';
import { writeCsv } from '../../formats/csv.js';
import { search } from '../search.js';

describe('writeCsv', () => {
  it('writes comments, a header and rows, with empty cells for what is missing', () => {
    const text = writeCsv({ ring: [1, 2], dz_mm: [-1 / 3, NaN], flag: ['low', undefined] }, ['a map']);
    expect(text).toBe('# a map\nring,dz_mm,flag\n1,-0.333333333333,low\n2,,\n');
  });

  it('keeps twelve digits of any number, and no more', () => {
    const anyNumber = fc.oneof(
      fc.double({ min: -1e6, max: 1e6, noNaN: true }),
      fc.double({ min: 1e-3, max: 1, noNaN: true }),
    );
    const property = fc.property(anyNumber, (x) => {
      const cell = writeCsv({ x: [x] }).split('\n')[1];
      expect(Math.abs(Number(cell) - x)).toBeLessThanOrEqual(5.1e-12 * Math.abs(x));
      expect(cell.replace(/e.*|\D/g, '').replace(/^0+/, '').length).toBeLessThanOrEqual(12);
    });
    fc.assert(property, search(500));
  });

  it('keeps text in one cell, and lets none of it run as a formula', () => {
    const notes = ['a,b', 'say "x"', 'two\nlines', '# no comment', '-1.5', '=1+1', ' @SUM(A1)', '-2+3', '+x'];
    const { data } = Papa.parse(writeCsv({ notes }), { delimiter: ',', comments: '#', skipEmptyLines: true });
    expect(data.slice(1)).toEqual(notes.map((note, i) => [i < 5 ? note : `'${note}`]));
  });

  it('lets no comment start a row or a formula', () => {
    expect(writeCsv({ x: [] }, ['one\r1,2\n3', 'at 1,-2,=A1'])).toBe("# one\n# 1,2\n# 3\n# at 1,-2,'=A1\nx\n");
  });
});
