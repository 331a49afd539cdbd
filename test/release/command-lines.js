const SOLVE = 'test -s {field} && test -s {scenario} && cp result/surface.csv {out}';
const SOLVER = `--solver='${SOLVE}'`;
const LATE_SOLVER = `--solver='sleep 2 && ${SOLVE}' --solver-timeout=0.05`;
const MOUNT_LOG =
  'fields/mount.txt --columns=-,el,az,amp,phase --angle-unit=arcmin --amplitude-unit=db --phase-unit=rad ' +
  '--elevation-deg=40 --conjugate';
const MIRRORED = 'fields/mirrored.csv --swap-axes --flip-u --flip-v';
const SECOND_SET = 'fields/two-sets.cut --set=2 --scenario=inputs/near.yaml';
const REFLECTOR = '--scenario=scenarios/reflector.yaml';
const SCAN = '--frequency-ghz=1 --order=5 --center-z-m=0.05 --json';
const SLURM = '--slurm --shards=2 --threads=3 --sbatch=--time=5 --sbatch=--mem=1G --json';

/** The shipped scenarios' expectations are free to change, and others may join them. */
const paperFigures = ({ scenarios, curves }) => ({
  scenarios: Object.fromEntries(
    scenarios.map(({ scenario, repeats, results }) => [scenario, { repeats, qT: results[0].metrics.qT }]),
  ),
  curves: curves.map(({ points, ...curve }) => ({ ...curve, qT: points.map(({ qT }) => qT) })),
});

/** The release took a mount's raster for scattered samples. That fault, and the steps that follow from it, are not held. */
const withoutGridType = ({ grid: { samples, uDeg, vDeg, resolutionM }, ...rest }) => ({
  ...rest,
  grid: { samples, uDeg, vDeg, resolutionM },
});

/**
 * Between them these use every flag of the release. Each is written --flag=value, so that record.js can leave it out and
 * require that the outcome changes. Terms are fitted only where no panel stands out from the rest, because the release
 * wrongly gave a part of such a panel to the terms.
 */
export const COMMAND_LINES = {
  init: { line: 'init first.yaml' },
  'init-examples': { line: 'init --examples', namesOnly: true, without: ['scenarios', 'golden'] },
  run: { line: `run inputs/mount.yaml --fit=phase,focus ${SOLVER} --out=made --junit=checks.xml --json` },
  'run-late-solver': { line: `run inputs/mount.yaml ${LATE_SOLVER}`, namesOnly: true },
  simulate: { line: 'simulate inputs/near.yaml --out=made.csv --cross-polar --json' },
  'inspect-mount-log': { line: `inspect ${MOUNT_LOG} --frequency-ghz=10 --out=made --json`, pinned: withoutGridType },
  'inspect-mirrored': { line: `inspect ${MIRRORED} ${REFLECTOR} --json` },
  'inspect-second-set': { line: `inspect ${SECOND_SET} --json` },
  'reconstruct-mount-log': { line: `reconstruct ${MOUNT_LOG} --scenario=inputs/mount.yaml --out=made --json` },
  'reconstruct-mirrored': {
    line: `reconstruct ${MIRRORED} ${REFLECTOR} --method=panel-fit --unknowns=rigid --fit=none --json`,
  },
  'reconstruct-second-set': { line: `reconstruct ${SECOND_SET} --json` },
  'reconstruct-reference': {
    line: `reconstruct fields/far.npz ${REFLECTOR} --method=svd --fit=none --reference=fields/reference.npz --json`,
  },
  bound: {
    line: 'bound inputs/sweep.yaml --fit=phase,focus --snr-db=55 --target-mm=0.01 --widen=1.5 --out=made --json',
  },
  multipole: {
    line:
      `multipole scan/scan.csv ${SCAN} --source-radius-m=0.06 --method=least-squares --trust-db=-48 ` +
      '--sector-deg=60,110 --points=inputs/points.csv --out=made',
  },
  'multipole-bare-table': {
    line:
      `multipole scan/bare.txt ${SCAN} --columns=rho_m,phi_deg,z_m,ez_re,ez_im,ephi_re,ephi_im --components=z ` +
      '--conjugate --cutoff-db=-60 --accuracy-db=-51',
    // With one component, the bound on the near field is no more than rounding error.
    namesOnly: true,
  },
  papers: { line: 'papers --draws=1 --out=made --json', namesOnly: true, pinned: paperFigures },
  'golden-update': {
    line: `golden inputs/mount.yaml --golden=fresh --update ${SOLVER} --out=made --junit=checks.xml --json`,
  },
  'golden-late-solver': { line: `golden inputs/mount.yaml --update ${LATE_SOLVER}` },
  sweep: { line: `sweep inputs/sweep.yaml --repeats=1 ${SOLVER} --threads=1 --out=made --json` },
  'sweep-late-solver': { line: `sweep inputs/sweep.yaml --repeats=1 ${LATE_SOLVER} --threads=1`, namesOnly: true },
  'sweep-shard': { line: 'sweep inputs/sweep.yaml --shard=2/3 --threads=1 --json' },
  'sweep-slurm': { line: `sweep inputs/sweep.yaml ${SLURM}` },
  dataset: {
    line: 'dataset inputs/dataset.yaml --count=2 --seed=9 --pixels=6 --per-file=1 --threads=1 --out=made --json',
  },
  'dataset-shard': { line: 'dataset inputs/dataset.yaml --count=3 --per-file=1 --shard=2/3 --threads=1 --json' },
  'dataset-slurm': { line: `dataset inputs/dataset.yaml --count=40 ${SLURM}` },
  merge: { line: 'merge studies/sweep-shard-2 studies/sweep-shard-1 --out=made --json' },
};

/** These change a field by less than an outcome shows, so commands.test.ts tries them on their own. */
export const ACCURACY_FLAGS = ['--engine', '--tolerance-db'];

/** The commands that made the stored studies, by their folders under studies/. */
const SWEEP = 'sweep inputs/sweep.yaml --threads 1';
const DATASET = 'dataset inputs/dataset.yaml --count 3 --seed 7 --pixels 8 --per-file 2 --threads 1';
export const STUDY_LINES = {
  sweep: SWEEP,
  'sweep-shard-1': `${SWEEP} --shard 1/2`,
  'sweep-shard-2': `${SWEEP} --shard 2/2`,
  'sweep-failed': `${SWEEP} --repeats 1 --solver 'test -e mended && cp result/surface.csv {out}'`,
  dataset: DATASET,
  'dataset-shard-1': `${DATASET} --shard 1/2`,
  'dataset-shard-2': `${DATASET} --shard 2/2`,
};
