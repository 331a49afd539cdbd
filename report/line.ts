import type { LineDetail } from '../harness/line/kind.js';
import { extent } from '../numerics/basics/arrays.js';
import type { ComplexArray } from '../numerics/basics/complex.js';
import type { Markup } from './html.js';
import { lineChart, PALETTE } from './line-chart.js';
import { figure, figureRow, section } from './page.js';

export function lineSections({ truth, estimates }: LineDetail): Markup {
  const x = truth.re.map((_, i) => i + 1);
  const amplitudes = ({ re, im }: ComplexArray): Float64Array => re.map((real, i) => Math.hypot(real, im[i]));
  const [actual, ...found] = [truth, ...estimates.map(({ currents }) => currents)].map(amplitudes);
  const highest = Math.max(...[actual, ...found].map((values) => extent(values)[1]));
  const charts = estimates.map(({ label }, i) =>
    lineChart({
      title: label,
      x: { label: 'Place', domain: [0, x.length + 1] },
      y: { label: 'Amplitude of the current', domain: [-0.04 * highest, 1.06 * highest] },
      series: [
        { label: 'true', x, y: actual.map((value) => value || NaN), style: 'rings', colour: '#333333' },
        {
          x,
          y: found[i],
          low: new Float64Array(x.length),
          high: found[i],
          label,
          style: 'specks',
          colour: PALETTE[i % PALETTE.length],
        },
      ],
    }),
  );
  return section('Currents, from the first draw', figureRow(charts.map((chart) => figure(chart))));
}
