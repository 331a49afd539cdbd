import { expect, test } from 'vitest';
import { lineChart } from '../../report/line-chart.js';

const chart = (series, options = {}) =>
  lineChart({ title: 'T', x: { label: 'x' }, y: { label: 'y' }, series, ...options }).text;
const pathOf = (text) => /class="series[^>]* d="([^"]*)"/.exec(text)[1];
const pointsOf = (text) => [...pathOf(text).matchAll(/([\d.-]+),([\d.-]+)/g)].map(([, x, y]) => [+x, +y]);

test('x runs to the right and y upward', () => {
  const [first, middle, last] = pointsOf(chart([{ x: [0, 1, 4], y: [0, 3, 4] }]));
  expect(first).toEqual([0, 240]);
  expect(middle[0] / last[0]).toBeNear(0.25, 0.005);
  expect([middle[1], last[1]]).toEqual([60, 0]);
});

test('decades are evenly spaced on a logarithmic axis, and zero is left out', () => {
  const y = { label: 'y', log: true, domain: [1, 100] };
  const points = pointsOf(chart([{ x: [0, 1, 2, 3], y: [1, 10, 100, 0] }], { y }));
  expect(points.map(([, down]) => down)).toEqual([240, 120, 0]);
});

test('NaN leaves a gap', () => {
  expect(pathOf(chart([{ x: [0, 1, 2, 3, 4], y: [0, 1, NaN, 1, 0] }])).match(/M/g)).toHaveLength(2);
});

test.each([[[]], [[0, 0]], [[5, 5]], [[NaN, NaN]], [[-Infinity, 1]]])('the values %j still give axes', (y) => {
  for (const log of [false, true]) {
    for (const style of ['line', 'stems']) {
      const series = [{ x: y.map(() => 1), y, low: y, high: y, style }];
      const text = chart(series, { y: { label: 'y', log }, rules: [{ y: 0 }], spans: [{ y: [0, 1] }] });
      expect(text).not.toMatch(/NaN|Infinity|undefined/);
      expect(text.match(/<text/g).length).toBeGreaterThan(5);
    }
  }
});

test('the legend lists labelled series and spans, outside the drawing', () => {
  const series = [
    { label: 'a<b', x: [0], y: [0] },
    { x: [0], y: [1] },
  ];
  const spans = [
    { x: [0, 1], label: 'shade' },
    { x: [2, 3], label: 'shade' },
  ];
  const [drawing, legend] = chart(series, { spans }).split('class="legend"');
  expect(drawing).not.toContain('a&lt;b');
  expect([...legend.matchAll(/<\/svg>([^<]+)<\/li>/g)].map(([, label]) => label)).toEqual(['a&lt;b', 'shade']);
});
