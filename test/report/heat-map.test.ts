import { PNG } from 'pngjs';
import { expect, test } from 'vitest';
import { heatMap } from '../../report/heat-map.js';
import { imagePng } from '../../report/raster.js';

const image = { columns: 3, rows: 2, values: [-1, 0, NaN, 0, 0, 5] };

function pixels(scheme, domain) {
  const { data, width } = PNG.sync.read(imagePng(image, { scheme, domain }));
  return (column, rowFromTop) => [...data.subarray(4 * (rowFromTop * width + column)).subarray(0, 4)];
}

test('the first row is at the bottom, low is blue, high is red and NaN is clear', () => {
  const at = pixels('diverging', [-1, 1]);
  expect(at(0, 1)).toEqual([5, 48, 97, 255]);
  expect(at(2, 0)).toEqual([103, 0, 31, 255]);
  expect(at(2, 1)[3]).toBe(0);
});

test('a cyclic scale wraps round, and a sequential one is viridis', () => {
  expect(pixels('cyclic', [0, 4])(2, 0)).toEqual(pixels('cyclic', [-1, 3])(0, 0));
  expect(pixels('sequential', [-1, 1])(0, 1)).toEqual([0x44, 0x01, 0x54, 255]);
});

test('a colour scale of no width shows its one value in the middle colour', () => {
  expect(pixels('diverging', [0, 0])(1, 0)).toEqual(pixels('diverging', [-1, 1])(1, 0));
});

test('a metre is as long in x as in y, and outlines share the image’s coordinates', () => {
  const { text } = heatMap({
    title: 'T',
    image,
    x: { label: 'x', domain: [0, 4] },
    y: { label: 'y', domain: [1, 3] },
    colour: { label: 'c', domain: [-1, 1], scheme: 'diverging' },
    outlines: [{ x: [0, 4], y: [1, 3], emphasised: true }],
  });
  const [, width, height] = /<image[^>]*width="(\d+)"\s+height="(\d+)"/.exec(text);
  expect(width / height).toBeNear(2, 0.05);
  expect(text).toContain(`class="emphasis" d="M0,${height}L${width},0"`);
});
