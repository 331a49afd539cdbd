import { describe, expect, it } from 'vitest';
import { combinations } from '../../harness/scenario/sweep-axes.js';
import { chartLayoutOf } from '../../report/sweep-curves.js';
import { sweepReport } from '../../report/sweep.js';

function scenarioResult(axes, labels) {
  const sweep = Object.entries(axes).map(([path, values]) => ({ path, values, log: false }));
  const estimates = { error: { draws: 3, mean: 2, low: 1, high: 3 }, bound: { draws: 3, mean: 1, low: 1, high: 1 } };
  const results = combinations(sweep).flatMap((values, i) =>
    labels.map((label) => ({ variant: i + 1, values, label, estimates, warnings: [] })),
  );
  return { scenario: 's', passed: true, repeats: 3, sweep, results, expectations: [] };
}

const reportOf = (result) => sweepReport(result, [{ metric: 'error', bound: 'bound' }], { error: 'E', bound: 'B' });

describe("a sweep's report", () => {
  it('lays the first path of numbers along x, the methods as curves and other paths as charts', () => {
    const { x, charts, curve } = chartLayoutOf(
      scenarioResult({ 'a.pol': ['x', 'y'], 'b.range': [1, 1000] }, ['svd', 'fft']),
    );
    expect(x.axis).toEqual({ label: 'Range', log: true });
    expect(charts.map(({ shared }) => shared)).toEqual(['pol = x', 'pol = y']);
    expect(charts[0].results.map(curve)).toEqual(['svd', 'fft', 'svd', 'fft']);
  });

  it('draws a second path as curves where there is one method', () => {
    const { charts, curve } = chartLayoutOf(scenarioResult({ snr: [1, 2], range: [700, null] }, ['svd']));
    expect(charts.map(({ results }) => [...new Set(results.map(curve))])).toEqual([['range = 700', 'range = none']]);
  });

  it('writes text values at the axis, escaped, and numbers those that are too long', () => {
    expect(reportOf(scenarioResult({ file: ['<a>', 'b'] }, ['svd']))).toMatch(/<text[^>]*>&lt;a&gt;<\/text/);
    const { x } = chartLayoutOf(scenarioResult({ feed: [{ type: 'gaussian', taperAngleDeg: 64 }, null] }, ['svd']));
    expect([x.axis.names, x.key]).toEqual([['1', '2'], '1: { type: gaussian, taperAngleDeg: 64 }; 2: none']);
  });

  it.each([{}, { snr: [1] }, { snr: [1, 2], pol: ['x', 'y'] }])('draws the bound and no NaN for %j', (axes) => {
    const report = reportOf(scenarioResult(axes, ['svd', 'fft']));
    expect(report).toMatch(/class="series dashed"[^>]* d="M/);
    expect(report).not.toMatch(/NaN|undefined/);
  });
});
