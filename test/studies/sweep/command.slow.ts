import { appendFileSync, existsSync, writeFileSync } from 'node:fs';
import Papa from 'papaparse';
import { describe, expect, it } from 'vitest';
import { runChecked } from '../../../harness/run.js';
import { checkScenario } from '../../../harness/scenario/load.js';
import { toDb } from '../../../model/units.js';
import { mean } from '../../../numerics/statistics/moments.js';
import { SMALL, SWEPT, workshop } from '../support.js';

const [SNR, PISTON] = Object.keys(SWEPT.sweep);
const rowsOf = (text) =>
  Papa.parse(text, { header: true, comments: '#', dynamicTyping: true, skipEmptyLines: true }).data;

describe('holodish sweep', () => {
  it('tabulates every draw, with the means that run gives and a bound that falls 10 times in 20 dB', async () => {
    const reconstruct = [{ method: 'fft' }, { method: 'svd', label: 'fitted', fit: ['pointing'] }];
    const { run, text } = workshop({ ...SWEPT, reconstruct });
    const { status, stdout } = await run('sweep s.json --repeats 5 --json');
    expect([status, stdout]).toEqual([0, text('out/small-sweep/result.json')]);
    const [draws, summary] = ['draws', 'summary'].map((name) => rowsOf(text(`out/small-sweep/${name}.csv`)));
    expect(draws).toHaveLength(4 * 5 * 2);
    const within = (rows, snr) => rows.filter((row) => row[SNR] === snr && row[PISTON] === 0.1 && row.method === 'fft');
    const estimate = (snr, name) => within(summary, snr).find(({ metric }) => metric === name);
    const alone = await checkScenario({
      ...SMALL,
      deformations: [{ ...SMALL.deformations[0], pistonMm: 0.1 }],
      measurement: { ...SMALL.measurement, noise: { snrDb: 60, seed: 1 } },
      repeats: 5,
    });
    const { testMeanMm } = (await runChecked(alone)).result.results[0].metrics;
    const values = within(draws, 60).map((row) => row.testMeanMm);
    const standardError = Math.sqrt(mean(values.map((value) => (value - testMeanMm) ** 2)) / 4);
    expect(new Set(values).size).toBe(5);
    expect(estimate(60, 'testMeanMm')).toMatchObject({
      n: 5,
      mean: expect.toBeNear(testMeanMm, 5e-11),
      ci95_high: expect.toBeNear(testMeanMm + 2.7764 * standardError, 5e-7),
    });
    expect(estimate(40, 'boundRmsMm').mean / estimate(60, 'boundRmsMm').mean).toBeNear(10, 0.5);
    expect(JSON.parse(stdout).results[1].fit.pointingArcsec[1]).toBeNear(
      mean(
        draws.filter((row) => row.variant === 1 && row.method === 'fitted').map((row) => row['fit.pointingArcsec[1]']),
      ),
      0.005,
    );
    expect(text('out/small-sweep/report.html')).toMatch(/series dashed.*boundRmsMm/s);
  });

  it('judges means, on the variants that an expectation is limited to, and judges anew without computing', async () => {
    const limits = { metric: 'testMeanMm', min: 0.2 };
    const { run, write } = workshop({ ...SWEPT, expect: [limits] });
    const everywhere = await run('sweep s.json');
    expect([everywhere.status, everywhere.stdout]).toEqual([1, expect.stringContaining('2 of 4 variants missed')]);
    const limited = { ...SWEPT, expect: [{ ...limits, where: { [PISTON]: { min: 0.2 } } }] };
    write(limited);
    const { status, stdout, stderr } = await run('sweep s.json --json');
    expect([status, stderr]).toEqual([0, expect.stringContaining('Keeping the 24 of 24 draws')]);
    expect(JSON.parse(stdout).expectations.map(({ variant }) => variant)).toEqual([2, 4]);
    expect((await runChecked(await checkScenario(limited))).result.expectations).toEqual([]);
  });

  it.each([
    [
      { kind: 'line', points: 20, sources: [{ from: 4 }], noise: { snrDb: 0 } },
      'noise.snrDb',
      'oracleErrorPercent',
      toDb,
    ],
    [
      {
        kind: 'cylinder',
        frequencyGHz: 1,
        scan: { radiusM: 0.5, zM: [-1, 1], rings: 17, azimuths: 16 },
        sourceSphere: { radiusM: 0.05 },
        sources: [{ type: 'array', centerM: [0.01, 0, 0], columns: 1, rows: 1, spacingM: 0.01 }],
        // Truncation follows the noise, so only the plain fit is linear in it.
        reconstruct: [{ method: 'least-squares', order: 4 }],
      },
      'scan.noise.snrDb',
      'farErrorDb',
      (level) => level,
    ],
  ])('varies the other kinds too, whose errors follow the noise', async (scenario, path, metric, inDb) => {
    const { stdout } = await workshop({ version: 1, ...scenario, sweep: { [path]: [20, 40] } }).run(
      'sweep s.json --json',
    );
    const [loud, quiet] = [1, 2].map(
      (n) => JSON.parse(stdout).results.find(({ variant }) => variant === n).metrics[metric],
    );
    expect(inDb(loud) - inDb(quiet)).toBeNear(20, 0.5);
  });

  it("goes on past a solver's failures, tries those again, and refuses a changed solver", async () => {
    const anyShare = [{ method: 'external', metric: 'mappedShare', min: 0 }];
    const { run, path, text } = workshop({ ...SMALL, sweep: { [SNR]: [40, 60] }, expect: anyShare });
    const map = 'x_m,y_m,dz_mm,area_m2\\n0.3,0.1,0,1\\n-0.7,0.2,0,1\\n';
    writeFileSync(path('solver.sh'), `echo >> calls; mkdir once && exit 1; printf '${map}' > "$1/surface.csv"\n`);
    const command = ['sweep', 's.json', '--out=out', '--threads=1', '--solver', 'sh solver.sh {out}'];
    expect((await run(command)).status).toBe(1);
    const failed = rowsOf(text('out/draws.csv')).map(({ method, failure }) => [method, failure !== null]);
    expect(failed).toEqual([
      ['fft', false],
      ['external', true],
      ['fft', false],
      ['external', false],
    ]);
    expect((await run(command)).status).toBe(0);
    appendFileSync(path('solver.sh'), '# edited\n');
    const [edited, without] = await Promise.all([run(command), run('sweep out')]);
    expect(edited.stderr).toContain('holds a different sweep: solver.files.solver.sh is');
    expect(without.stderr).toMatch(/solver is .* there and absent here/);
    expect(text('calls')).toHaveLength(3);
  });

  it('names the variant that a method refuses, as bad input', async () => {
    const { run, path } = workshop({ ...SMALL, sweep: { 'measurement.dropout.fraction': [0, 0.999999] } });
    const { status, stderr } = await run('sweep s.json --out out --threads 1');
    expect([status, stderr]).toEqual([2, expect.stringMatching(/fraction = 0.999999: .*every sample was lost/)]);
    expect(existsSync(path('out/result.json'))).toBe(false);
  });
});
