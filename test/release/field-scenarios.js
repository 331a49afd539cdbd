const GRID = { type: 'uv', points: [5, 4], halfWidthDeg: 1.2, centerDeg: [0.1, -0.2] };

const smallDish = (deformations, errors) => ({
  version: 1,
  antenna: {
    diameterM: 2,
    focalLengthM: 0.8,
    rings: [
      { innerM: 0.1, outerM: 0.5, panels: 4 },
      { innerM: 0.5, outerM: 1, panels: 8, offsetDeg: 10 },
    ],
  },
  frequencyGHz: 10,
  deformations,
  measurement: { grid: GRID, ...errors },
});

/** With a piston of its own on every panel, the field shows each edge and the order of the panels. */
const preset = (antenna, frequencyGHz) => ({
  ...smallDish([{ type: 'randomPanels', rmsMm: 8, seed: 1 }], { grid: { ...GRID, halfWidthDeg: 0.7 } }),
  antenna,
  frequencyGHz,
});

const RANDOM_PANELS = { type: 'randomPanels', rmsMm: 0.5, seed: 2 };
const ROUGHNESS = { type: 'roughness', rmsMm: 0.5, correlationM: 0.4, seed: 3 };
const ERRORS = {
  noise: { snrDb: 30, seed: 4 },
  pointing: { jitterArcsec: 200, seed: 5 },
  drift: { walkDb: 1, walkDeg: 10, seed: 6 },
  atmosphere: { rmsDeg: 10, correlationSamples: 3, seed: 7 },
  dropout: { fraction: 0.3, seed: 8 },
};
const unseeded = (spec) => Object.fromEntries(Object.entries(spec).filter(([key]) => key !== 'seed'));

/** Scenarios whose fields are pinned, each at these draws. */
export const DRAWS = [0, 5];
export const FIELD_SCENARIOS = {
  'the preset noto': preset('noto', 1),
  'the preset vla': preset('vla', 1.4),
  'the preset alma': preset('alma', 3),
  'random pistons': smallDish([RANDOM_PANELS]),
  'random pistons and tilts': smallDish([{ ...RANDOM_PANELS, tiltRmsMrad: 2 }]),
  roughness: smallDish([ROUGHNESS]),
  'each random deformation twice with one seed': smallDish([RANDOM_PANELS, ROUGHNESS, RANDOM_PANELS, ROUGHNESS]),
  ...Object.fromEntries(Object.entries(ERRORS).map(([name, error]) => [name, smallDish([], { [name]: error })])),
  'every error, steady ones too, at a finite range': smallDish([RANDOM_PANELS], {
    ...ERRORS,
    pointing: { ...ERRORS.pointing, offsetArcsec: [300, -100] },
    drift: { ...ERRORS.drift, gainDb: 1, phaseDeg: -20 },
    gain: { gainDb: 3, phaseDeg: 40 },
    rangeM: 60,
  }),
  'every stream with its default seed': smallDish(
    [RANDOM_PANELS, ROUGHNESS].map(unseeded),
    Object.fromEntries(Object.entries(ERRORS).map(([name, error]) => [name, unseeded(error)])),
  ),
};
