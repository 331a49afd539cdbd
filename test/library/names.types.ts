// Checked by the compiler alone.
import { prepareInversion, type ReflectorScenario, runScenario, scoreMap, simulate } from '../../library/index.js';
import { assertProperty } from '../../library/testing.js';

declare const dish: ReflectorScenario;
declare const anyText: string;
const field = await simulate(dish);

await prepareInversion(dish, field, { method: 'svd', knee: 0.4 });
await prepareInversion(dish, field, { method: 'fit' });
await prepareInversion(dish, field, { method: 'svd2' });
await prepareInversion(dish, field, { method: anyText });
// @ts-expect-error A doubled letter.
await prepareInversion(dish, field, { method: 'svdd' });
// @ts-expect-error A wrong letter.
await prepareInversion(dish, field, { method: 'panel_fit' });
// @ts-expect-error No method has this option.
await prepareInversion(dish, field, { method: 'svd', kne: 0.4 });

await runScenario({ ...dish, expect: [{ metric: 'rmsUMm', max: 1 }] });
await runScenario({ ...dish, expect: [{ metric: anyText, max: 1 }] });
// @ts-expect-error No such metric.
await runScenario({ ...dish, expect: [{ metric: 'rmsUmm', max: 1 }] });

const { metrics } = await scoreMap(dish, { xM: [1], yM: [1], dzMm: [0] });
// @ts-expect-error No such metric.
console.log(metrics.rmsUMm, metrics.rmsUmm);

// @ts-expect-error No such method.
await assertProperty('linearity', { method: 'svg' });
// @ts-expect-error No such metric.
await assertProperty('linearity', { method: 'svd' }, { limits: { linearity: { max: 1 } } });
