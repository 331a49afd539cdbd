// Generated from schema/parts by `npm run generate`.

/**
 * A holodish scenario.
 */
export type Scenario = ReflectorScenario | LineScenario | CylinderScenario;
/**
 * The version of the scenario format.
 */
export type FormatVersion = 1;
/**
 * Up to 100 letters, digits and . _ + -, starting with a letter or digit. It names the output folder. Default: the file's name.
 */
export type Name = string;
/**
 * A preset's name, a preset with changes, or a whole description.
 */
export type AntennaSpec = PresetName | AntennaDescription;
/**
 * A built-in antenna. The first three are fed at the prime focus.
 */
export type PresetName =
  'noto' | 'vla' | 'alma' | 'noto-cassegrain' | 'vla-cassegrain' | 'alma-cassegrain' | 'sma-cassegrain';
/**
 * A name of the owner's, as text or as a whole number.
 */
export type OwnName = string | number;
/**
 * @minItems 2
 * @maxItems 2
 */
export type Pair = number[];
/**
 * @minItems 3
 * @maxItems 3
 */
export type Triple = number[];
/**
 * The feed, at the prime focus or at the focus of a subreflector. Default: an x dipole at the focus.
 */
export type FeedSpec = DipoleFeed | GaussianFeed | CosineFeed | TableFeed;
/**
 * One hidden fault. Displacements are along z, positive toward the sky.
 */
export type Deformation =
  | PanelDeformation
  | ActuatorDeformation
  | RandomPanelsDeformation
  | RandomActuatorsDeformation
  | ZernikeDeformation
  | GravityDeformation
  | BumpDeformation
  | RoughnessDeformation
  | MapDeformation
  | FeedShiftDeformation
  | SubreflectorShiftDeformation
  | SubreflectorTiltDeformation
  | SubreflectorZernikeDeformation
  | ActualFeedDeformation
  | MissingPanelDeformation
  | ActualAntennaDeformation;
/**
 * Chooses the random numbers. The same seed always gives the same ones. Default: 0.
 */
export type Seed = number;
/**
 * The directions sampled. Needed only to simulate.
 */
export type Grid = UvGrid | AzElGrid | CirclesGrid | CutsGrid | PointsGrid;
/**
 * The number of samples across the window, as one value for both axes or as one for each.
 */
export type PointCounts = number | number[];
/**
 * The angle from the centre of the window to its edge, as one value for both axes or as one for each.
 */
export type HalfWidths = number | number[];
/**
 * A reconstruction method and its options.
 */
export type MethodSpec =
  SvdMethod | FftMethod | BackusGilbertMethod | PanelFitMethod | SparseMethod | OofMethod | MisellMethod;
/**
 * Up to 40 letters, digits and . _ + -, to tell two uses of one method apart. Default: the method's name.
 */
export type Label = string;
/**
 * The nuisance terms to solve for and remove. These are errors of the measurement or the alignment that would otherwise show as surface. Give a list, names joined by commas, or none. Default: none.
 */
export type FitSpec = FitTerm[] | string;
export type FitTerm = 'phase' | 'pointing' | 'focus' | 'lateral' | 'astigmatism' | 'tilt';
/**
 * What to correct before inverting. Give a list, names joined by commas, or none. boresight divides out the gain and phase that the visits to the axis record, and lag removes a shift between alternate rows. Default: none.
 */
export type CalibrationSpec = CalibrationName[] | string;
export type CalibrationName = 'boresight' | 'lag';
/**
 * A list of values of any type, in which null leaves the key out, or a range of numbers.
 */
export type SweepValues = unknown[] | SweepRange;
/**
 * The number of draws. Each draw takes new values for everything that is random, and metrics are means over the draws. Default: 1.
 */
export type Repeats = number;
/**
 * Limits on metrics. A run that misses one fails.
 */
export type Expectations = Expectation[];
/**
 * One dipole, or an array of them.
 */
export type CylinderSource = DipoleSource | ArraySource;
/**
 * A fit of spherical waves.
 */
export type CylinderMethod = TruncatedWaveFit | PlainWaveFit;

/**
 * A reflector antenna, its hidden faults, how its beam is measured and how the map is inverted.
 */
export interface ReflectorScenario {
  /**
   * Where an editor finds this schema.
   */
  $schema?: string;
  version: FormatVersion;
  /**
   * The default kind.
   */
  kind?: 'reflector';
  name?: Name;
  /**
   * Free text for the report.
   */
  description?: string;
  antenna: AntennaSpec;
  /**
   * The frequency.
   */
  frequencyGHz: number;
  feed?: FeedSpec;
  /**
   * The true faults of the antenna, which the simulator knows and a reconstruction does not. They add together.
   */
  deformations?: Deformation[];
  measurement?: Measurement;
  observing?: Observing;
  simulation?: Simulation;
  /**
   * The methods to compare. Default: svd, or fft on an offset dish.
   */
  reconstruct?: MethodSpec[];
  external?: ExternalTask;
  sweep?: Sweep;
  repeats?: Repeats;
  expect?: Expectations;
}
/**
 * A paraboloid, perhaps offset or with a subreflector. Without a preset, diameterM and focalLengthM are required.
 */
export interface AntennaDescription {
  preset?: PresetName;
  /**
   * The diameter of the dish.
   */
  diameterM?: number;
  /**
   * The distance from the vertex to the focus.
   */
  focalLengthM?: number;
  /**
   * From the centre outward; nothing reflects outside them. Default: one solid dish.
   *
   * @minItems 1
   */
  rings?: RingSpec[];
  /**
   * Polygons in place of rings, listed here or in a file. They may reach beyond diameterM.
   */
  panels?: PanelSpec[] | PanelsFile;
  names?: NamesSpec;
  screws?: ScrewsSpec;
  actuators?: ActuatorsSpec;
  corrections?: CorrectionsSpec;
  /**
   * The radius of the central shadow. Default: 0.
   */
  blockageRadiusM?: number;
  struts?: StrutsSpec;
  /**
   * How far the aperture's centre lies along +x from the paraboloid's axis. Rings and maps are about that centre. Default: 0.
   */
  offsetM?: number;
  subreflector?: SubreflectorSpec;
  /**
   * Whether to add the diffraction at every rim, which physical optics leaves out. Default: false.
   */
  edgeDiffraction?: boolean;
}
/**
 * A ring of equal panels.
 */
export interface RingSpec {
  /**
   * The inner radius.
   */
  innerM: number;
  /**
   * The outer radius.
   */
  outerM: number;
  /**
   * The number of panels.
   */
  panels: number;
  /**
   * The φ at which panel 1 starts. Default: 0.
   */
  offsetDeg?: number;
}
/**
 * A panel of any outline, as seen from the sky, about the aperture's centre.
 */
export interface PanelSpec {
  name: OwnName;
  /**
   * Its vertices [x, y], in their order round it.
   *
   * @minItems 3
   * @maxItems 400
   */
  outlineM: Pair[];
  /**
   * Its screws [x, y]. Default: at its corners.
   *
   * @minItems 1
   */
  screwsM?: Pair[];
  /**
   * A name for each screw. Default: 1, 2 and so on.
   */
  screwNames?: OwnName[];
}
/**
 * Polygons from a table.
 */
export interface PanelsFile {
  /**
   * A table with the columns panel, x_m and y_m, and optionally kind (vertex or screw) and name.
   */
  file: string;
}
/**
 * The owner's names for the panels of rings. They change no ring or panel number.
 */
export interface NamesSpec {
  /**
   * Text with {ring}, {letter} or {LETTER} for the ring, and {panel}, {sector}, {inSector} or {index} for the panel. {panel:2} pads to two digits. Default: {ring}-{panel}.
   */
  pattern?: string;
  /**
   * Whether the numbers rise clockwise, as seen from the sky. Default: false.
   */
  clockwise?: boolean;
  /**
   * The φ at which the owner's first panel starts; 90 is the top. Default: each ring's offsetDeg.
   */
  firstDeg?: number;
  /**
   * The number of sectors, for {sector} and {inSector}. Default: 1.
   */
  sectors?: number;
  /**
   * Every name, ring by ring in the owner's order, in place of a pattern.
   */
  list?: OwnName[];
}
/**
 * Where each panel's own screws stand, and how they may bend it.
 */
export interface ScrewsSpec {
  /**
   * How far each corner screw stands from both edges. Default: 0.
   */
  insetM?: number;
  /**
   * Whether one more screw stands in the middle. Default: false.
   */
  middle?: boolean;
  /**
   * Every screw of the dish.
   *
   * @minItems 1
   */
  list?: ScrewSpec[];
  /**
   * That list as a table, with the columns x_m and y_m, and optionally panel and name.
   */
  file?: string;
  /**
   * none sets each panel as a plane. twist takes four screws. bulge adds to the twist, and takes five. Default: none.
   */
  bending?: 'none' | 'twist' | 'bulge';
}
/**
 * One screw.
 */
export interface ScrewSpec {
  /**
   * Its x.
   */
  xM: number;
  /**
   * Its y.
   */
  yM: number;
  panel?: OwnName;
  name?: OwnName;
}
/**
 * The actuators that exist, each where panels' corners meet. Other corners are fixed. Give either list or file.
 */
export interface ActuatorsSpec {
  /**
   * In the order in which they are to be written.
   *
   * @minItems 1
   */
  list?: ActuatorSpec[];
  /**
   * That list as a table, with the columns x_m and y_m, or edge and actuator, and optionally name.
   */
  file?: string;
}
/**
 * One actuator, by its place or by its numbers.
 */
export interface ActuatorSpec {
  name?: OwnName;
  /**
   * Its x.
   */
  xM?: number;
  /**
   * Its y.
   */
  yM?: number;
  /**
   * The circle of corners, from 1 at the inner edge of ring 1.
   */
  edge?: number;
  /**
   * From 1, rising with φ from +x.
   */
  actuator?: number;
}
/**
 * How the crew counts a correction, which is along the normal.
 */
export interface CorrectionsSpec {
  /**
   * A mil is a thousandth of an inch. Default: mm.
   */
  unit?: 'mm' | 'um' | 'mils' | 'turns';
  /**
   * How far one turn moves a screw, for turns.
   */
  pitchMm?: number;
  /**
   * Rounds each correction to a multiple of this, such as 0.125 turns. Default: none.
   */
  step?: number;
  /**
   * What a positive number means. Default: raise.
   */
  positive?: 'raise' | 'lower';
}
/**
 * Evenly spaced straight shadows from the axis to the rim.
 */
export interface StrutsSpec {
  /**
   * The number of struts.
   */
  count: number;
  /**
   * The width of each shadow.
   */
  widthM: number;
  /**
   * The φ of the first strut. Default: 0.
   */
  angleDeg?: number;
}
/**
 * A conic with one focus at the prime focus, and the feed at the other. Without a preset, eccentricity and interfocalM are required.
 */
export interface SubreflectorSpec {
  /**
   * Above 1 for a Cassegrain, between 0 and 1 for a Gregorian, and below −1 for a concave hyperboloid.
   */
  eccentricity?: number;
  /**
   * The distance between the two foci.
   */
  interfocalM?: number;
  /**
   * The angle from +z toward +x of the line from the feed's focus to the prime focus. Default: 0.
   */
  axisTiltDeg?: number;
  /**
   * The width of its rim in the plane y = 0. Default: just wide enough to light the dish's rim.
   */
  diameterM?: number;
  tiltDeg?: Pair;
  offsetM?: Triple;
  /**
   * Whether to add the subreflector's own field. Default: false.
   */
  directRadiation?: boolean;
  /**
   * How its reflection is computed: by physical optics, or by rays, which is quicker but leaves out the subreflector's diffraction. Default: physical.
   */
  optics?: 'physical' | 'rays';
}
/**
 * A Hertzian dipole, of directivity 1.5.
 */
export interface DipoleFeed {
  type: 'dipole';
  /**
   * The direction of the electric field. Default: x.
   */
  polarization?: 'x' | 'y';
  offsetM?: Triple;
  /**
   * Turns the feed toward +x, from −z, or from +z with a subreflector. Default: it follows the ray to the aperture's centre.
   */
  tiltDeg?: number;
  /**
   * Whether to add the feed's own field. Default: false.
   */
  directRadiation?: boolean;
}
/**
 * GRASP's Gaussian beam, a Huygens source at a complex point.
 */
export interface GaussianFeed {
  type: 'gaussian';
  /**
   * The level at the taper angle, relative to the peak.
   */
  taperDb: number;
  /**
   * The angle from the feed's axis at which the level is taperDb.
   */
  taperAngleDeg: number;
  /**
   * The direction of the electric field. Default: x.
   */
  polarization?: 'x' | 'y';
  offsetM?: Triple;
  /**
   * Turns the feed toward +x, from −z, or from +z with a subreflector. Default: it follows the ray to the aperture's centre.
   */
  tiltDeg?: number;
  /**
   * Whether to add the feed's own field. Default: false.
   */
  directRadiation?: boolean;
}
/**
 * A point source whose field goes as cosⁿθ in front, and is zero behind.
 */
export interface CosineFeed {
  type: 'cosine';
  /**
   * n, for the field. The power goes as cos²ⁿθ.
   */
  exponent: number;
  /**
   * The direction of the electric field. Default: x.
   */
  polarization?: 'x' | 'y';
  offsetM?: Triple;
  /**
   * Turns the feed toward +x, from −z, or from +z with a subreflector. Default: it follows the ray to the aperture's centre.
   */
  tiltDeg?: number;
  /**
   * Whether to add the feed's own field. Default: false.
   */
  directRadiation?: boolean;
}
/**
 * A point source with a tabulated pattern, zero beyond the last row. Give either pattern or file.
 */
export interface TableFeed {
  type: 'table';
  /**
   * Rows with θ rising from 0.
   *
   * @minItems 3
   */
  pattern?: PatternRow[];
  /**
   * A table with the columns theta_deg and e_db, and optionally e_phase_deg, h_db and h_phase_deg. Or any file that can hold a field, such as a GRASP cut or an export of CST, FEKO or HFSS.
   */
  file?: string;
  /**
   * Which of the file's sets to read. Default: the one nearest in frequency.
   */
  set?: number;
  /**
   * The direction of the electric field. Default: x.
   */
  polarization?: 'x' | 'y';
  offsetM?: Triple;
  /**
   * Turns the feed toward +x, from −z, or from +z with a subreflector. Default: it follows the ray to the aperture's centre.
   */
  tiltDeg?: number;
  /**
   * Whether to add the feed's own field. Default: false.
   */
  directRadiation?: boolean;
}
/**
 * The feed's pattern at one angle, in its E and H planes.
 */
export interface PatternRow {
  /**
   * The angle from the feed's axis.
   */
  thetaDeg: number;
  /**
   * The level in the E plane, on any reference.
   */
  eDb: number;
  /**
   * The phase in the E plane. Default: 0.
   */
  ePhaseDeg?: number;
  /**
   * The level in the H plane. Default: as in the E plane.
   */
  hDb?: number;
  /**
   * The phase in the H plane. Default: as in the E plane.
   */
  hPhaseDeg?: number;
}
/**
 * One panel moved by a piston, tilts about its centroid, or its four corners.
 */
export interface PanelDeformation {
  type: 'panel';
  name?: OwnName;
  /**
   * From 1 at the centre.
   */
  ring?: number;
  /**
   * From 1, rising with φ.
   */
  panel?: number;
  /**
   * The displacement of the whole panel.
   */
  pistonMm?: number;
  /**
   * The slope outward.
   */
  radialTiltMrad?: number;
  /**
   * The slope toward rising φ.
   */
  tangentialTiltMrad?: number;
  /**
   * Raises the outer end and the inner start corner by about this, and lowers the other two.
   */
  twistMm?: number;
  /**
   * Raises the centre by about this over the corners.
   */
  bulgeMm?: number;
  /**
   * The inner start, inner end, outer end and outer start corners, blended linearly in ρ and φ. A polygon's follow its outline.
   *
   * @minItems 4
   * @maxItems 4
   */
  cornersMm?: number[];
}
/**
 * An actuator that moves every panel corner at its place.
 */
export interface ActuatorDeformation {
  type: 'actuator';
  name?: OwnName;
  /**
   * The circle of corners, from 1 at the inner edge of ring 1.
   */
  edge?: number;
  /**
   * From 1, rising with φ from +x.
   */
  actuator?: number;
  /**
   * The displacement of the corners.
   */
  strokeMm: number;
}
/**
 * An independent Gaussian piston on every panel, and tilts if asked.
 */
export interface RandomPanelsDeformation {
  type: 'randomPanels';
  /**
   * The standard deviation of the pistons.
   */
  rmsMm: number;
  /**
   * The standard deviation of each tilt. Default: 0.
   */
  tiltRmsMrad?: number;
  seed?: Seed;
}
/**
 * An independent Gaussian stroke on every actuator.
 */
export interface RandomActuatorsDeformation {
  type: 'randomActuators';
  /**
   * The standard deviation of the strokes.
   */
  rmsMm: number;
  seed?: Seed;
}
/**
 * One Zernike term over the dish's diameter, scaled to 1 at the rim.
 */
export interface ZernikeDeformation {
  type: 'zernike';
  /**
   * The radial order.
   */
  n: number;
  /**
   * The azimuthal order: cos mφ, or sin |m|φ where m is negative.
   */
  m: number;
  /**
   * The peak displacement.
   */
  amplitudeMm: number;
}
/**
 * The sag of a dish that was set at one elevation and is used at another. +y is up.
 */
export interface GravityDeformation {
  type: 'gravity';
  /**
   * The elevation in use.
   */
  elevationDeg: number;
  /**
   * The elevation at which the dish is true. Default: 45.
   */
  riggingElevationDeg?: number;
  /**
   * The rim's droop under full gravity along the axis, as ρ⁴.
   */
  zenithMm?: number;
  /**
   * The top rim's forward lean under full gravity along −y, as ρ³·sin φ.
   */
  horizonMm?: number;
}
/**
 * A Gaussian bump, or a dent where its height is negative.
 */
export interface BumpDeformation {
  type: 'bump';
  /**
   * The x of its centre.
   */
  xM: number;
  /**
   * The y of its centre.
   */
  yM: number;
  /**
   * Its height.
   */
  heightMm: number;
  /**
   * Its full width at half height.
   */
  widthM: number;
}
/**
 * A Gaussian random surface with Ruze's correlation, exp(−d²/c²).
 */
export interface RoughnessDeformation {
  type: 'roughness';
  /**
   * Its standard deviation.
   */
  rmsMm: number;
  /**
   * The correlation length c.
   */
  correlationM: number;
  seed?: Seed;
}
/**
 * A surface given at points and interpolated smoothly between them. Give either file or points.
 */
export interface MapDeformation {
  type: 'map';
  /**
   * A table with the columns x_m, y_m and dz_mm, or a FITS image, such as a surface.csv or surface.fits.
   */
  file?: string;
  /**
   * Rows of [xM, yM, dzMm].
   *
   * @minItems 4
   */
  points?: Triple[];
  /**
   * A factor on every value. Default: 1.
   */
  scale?: number;
}
/**
 * A shift of the feed that the observer does not know of.
 */
export interface FeedShiftDeformation {
  type: 'feedShift';
  offsetMm: Triple;
}
/**
 * A shift of the subreflector that the observer does not know of.
 */
export interface SubreflectorShiftDeformation {
  type: 'subreflectorShift';
  offsetMm: Triple;
}
/**
 * A tilt of the subreflector about its vertex that the observer does not know of.
 */
export interface SubreflectorTiltDeformation {
  type: 'subreflectorTilt';
  tiltDeg: Pair;
}
/**
 * One Zernike term of the subreflector's shape, along z, as seen from the sky, and scaled to 1 at its rim.
 */
export interface SubreflectorZernikeDeformation {
  type: 'subreflectorZernike';
  /**
   * The radial order.
   */
  n: number;
  /**
   * The azimuthal order: cos mφ, or sin |m|φ where m is negative.
   */
  m: number;
  /**
   * The peak displacement.
   */
  amplitudeMm: number;
}
/**
 * The feed that is really in place, where it differs from the one that the observer assumes.
 */
export interface ActualFeedDeformation {
  type: 'actualFeed';
  feed: FeedSpec;
}
/**
 * A panel that is off the dish. It reflects nothing, and has no true displacement.
 */
export interface MissingPanelDeformation {
  type: 'missingPanel';
  name?: OwnName;
  /**
   * From 1 at the centre.
   */
  ring?: number;
  /**
   * From 1, rising with φ.
   */
  panel?: number;
}
/**
 * The antenna as it really is, where it differs from the one that the observer assumes.
 */
export interface ActualAntennaDeformation {
  type: 'actualAntenna';
  /**
   * The radius of the central shadow.
   */
  blockageRadiusM?: number;
  struts?: StrutsSpec;
  /**
   * The focal length. The feed moves with the focus.
   */
  focalLengthM?: number;
  /**
   * The diameter. It scales the rings, but not the shadows.
   */
  diameterM?: number;
}
/**
 * Where the field is sampled, and what corrupts it. Every error is off by default.
 */
export interface Measurement {
  grid?: Grid;
  /**
   * The z of the pivot: the point on the axis about which the antenna turns, and to which range and phase refer. Default: 0, the vertex.
   */
  pivotZM?: number;
  /**
   * The distance from the pivot to the transmitter. Default: the far field.
   */
  rangeM?: number;
  /**
   * In place of rangeM: rows of [thetaDeg, rangeM] with θ rising, interpolated linearly.
   *
   * @minItems 2
   */
  rangeProfile?: Pair[];
  power?: PowerMeasurement;
  scan?: ScanOrder;
  boresight?: BoresightVisits;
  noise?: Noise;
  pointing?: PointingError;
  gain?: GainError;
  drift?: DriftError;
  atmosphere?: AtmosphereError;
  dropout?: DropoutError;
  spikes?: SpikesError;
  deadRows?: DeadRowsError;
  actual?: ActualMeasurement;
}
/**
 * u and v evenly spaced over ±sin(halfWidth), with u varying fastest.
 */
export interface UvGrid {
  type: 'uv';
  points: PointCounts;
  halfWidthDeg: HalfWidths;
  centerDeg?: Pair;
}
/**
 * A raster of an azimuth–elevation mount about a source. Azimuth offsets are measured on the sky.
 */
export interface AzElGrid {
  type: 'azel';
  points: PointCounts;
  halfWidthDeg: HalfWidths;
  centerDeg?: Pair;
  /**
   * The elevation of the source.
   */
  elevationDeg: number;
}
/**
 * The axis, then circles evenly spaced in θ.
 */
export interface CirclesGrid {
  type: 'circles';
  /**
   * The number of circles.
   */
  circles: number;
  /**
   * The θ of the outermost circle.
   */
  maxThetaDeg: number;
  /**
   * Default: as close together as the circles are.
   */
  pointsPerCircle?: number;
}
/**
 * Straight cuts through the axis, evenly spaced in θ.
 */
export interface CutsGrid {
  type: 'cuts';
  /**
   * The φ of each cut.
   *
   * @minItems 1
   */
  phiDeg: number[];
  /**
   * The number of samples in each cut.
   */
  points: number;
  /**
   * The θ at which the cuts end.
   */
  halfWidthDeg: number;
}
/**
 * Any directions. Give either points or file.
 */
export interface PointsGrid {
  type: 'points';
  /**
   * Rows of [u, v], or of [u, v, rangeM].
   *
   * @minItems 1
   */
  points?: number[][];
  /**
   * A table with the columns u and v, and optionally range_m.
   */
  file?: string;
}
/**
 * Maps of power alone, one at each focus, in place of one map of the complex field. All have the same grid.
 */
export interface PowerMeasurement {
  /**
   * For each map, how far the subreflector, or else the feed, is moved along +z. Needed to simulate.
   *
   * @minItems 1
   * @maxItems 12
   */
  defocusMm?: number[];
  /**
   * The diameter of the source, as an even disc. Default: a point.
   */
  sourceArcsec?: number;
  noise?: PowerNoise;
  /**
   * One for each map. A reconstruction is not told them.
   */
  errors?: PowerMapError[];
}
/**
 * Gaussian noise added to the power, of one size in every map. For noise on the field, use measurement.noise.
 */
export interface PowerNoise {
  /**
   * The strongest sample of any map, over the noise's standard deviation.
   */
  peakOverNoise: number;
  seed?: Seed;
}
/**
 * What is wrong with one map of power.
 */
export interface PowerMapError {
  /**
   * Multiplies the map and its noise.
   */
  gainDb?: number;
  /**
   * Added to every sample, as a part of that map's peak.
   */
  baseline?: number;
  pointingArcsec?: Pair;
  /**
   * Added to the stated defocus.
   */
  defocusMm?: number;
}
/**
 * How the rows are run. Each circle or cut is a row, and a list of points has none.
 */
export interface ScanOrder {
  /**
   * Whether every second row is run backward. Default: false.
   */
  alternate?: boolean;
  /**
   * How far the antenna trails behind the recorded direction along its row, in steps. A reconstruction is not told it. Default: 0.
   */
  lagSteps?: number;
}
/**
 * Visits to the axis, at which the antenna points straight at the source to record the drift of gain and phase. They come before the first row, between rows and after the last.
 */
export interface BoresightVisits {
  /**
   * The number of rows between visits.
   */
  everyRows: number;
  /**
   * The number of samples in each visit. Default: 1.
   */
  samples?: number;
}
/**
 * Complex Gaussian noise, independent from sample to sample.
 */
export interface Noise {
  /**
   * The signal-to-noise ratio of the peak, per sample: the power of the map's strongest sample over the noise power in one sample, real and imaginary parts together. Every sample gets the same noise, so the sidelobes have a far lower ratio. A line scenario uses the mean power of the signal in place of the peak.
   */
  snrDb: number;
  seed?: Seed;
}
/**
 * The antenna does not point where the samples say.
 */
export interface PointingError {
  offsetArcsec?: Pair;
  /**
   * The standard deviation of each sample's u and v.
   */
  jitterArcsec?: number;
  seed?: Seed;
}
/**
 * A constant complex gain of the receiver.
 */
export interface GainError {
  /**
   * Its amplitude.
   */
  gainDb?: number;
  /**
   * Its phase.
   */
  phaseDeg?: number;
}
/**
 * Gain and phase that change along the scan, steadily and by a random walk.
 */
export interface DriftError {
  /**
   * The steady change from first sample to last.
   */
  gainDb?: number;
  /**
   * The steady change from first sample to last.
   */
  phaseDeg?: number;
  /**
   * The standard deviation of the walk at its end.
   */
  walkDb?: number;
  /**
   * The standard deviation of the walk at its end.
   */
  walkDeg?: number;
  seed?: Seed;
}
/**
 * A Gaussian phase whose correlation decays exponentially along the scan.
 */
export interface AtmosphereError {
  /**
   * Its standard deviation.
   */
  rmsDeg: number;
  /**
   * The number of samples over which the correlation falls to 1/e.
   */
  correlationSamples: number;
  seed?: Seed;
}
/**
 * Samples lost at random.
 */
export interface DropoutError {
  /**
   * The chance that a sample is lost.
   */
  fraction: number;
  seed?: Seed;
}
/**
 * Interference of random phase, added to samples of the map that are picked at random.
 */
export interface SpikesError {
  /**
   * The number of samples struck.
   */
  count: number;
  /**
   * Each spike's level, relative to the map's peak.
   */
  levelDb: number;
  seed?: Seed;
}
/**
 * Rows that hold noise and no signal, and are not flagged. Give either count or rows.
 */
export interface DeadRowsError {
  /**
   * The number of rows, picked at random.
   */
  count?: number;
  /**
   * The rows, from 1 in the order of the scan.
   */
  rows?: number[];
  seed?: Seed;
}
/**
 * The range and frequency that really hold, where they differ from those that the observer assumes.
 */
export interface ActualMeasurement {
  /**
   * In place of one declared range or the far field.
   */
  rangeM?: number;
  /**
   * In place of the declared frequency.
   */
  frequencyGHz?: number;
}
/**
 * The source and the receivers, from which "holodish bound" finds how long a map takes. Give either fluxJy or transmitter. No other command reads them.
 */
export interface Observing {
  /**
   * The flux density of an unpolarized point source, in janskys.
   */
  fluxJy?: number;
  transmitter?: Transmitter;
  /**
   * The system temperature of the dish, off the source.
   */
  systemK: number;
  /**
   * The part of the simulated gain that is left after losses in the dish, the air and the correlator. Default: 1.
   */
  efficiency?: number;
  /**
   * The bandwidth that is correlated.
   */
  bandwidthMHz: number;
  reference: ReferenceAntenna;
  /**
   * The fastest that the dish may scan, on the sky. Default: no limit.
   */
  scanDegPerS?: number;
  /**
   * The seconds lost at the end of each row. Default: 0.
   */
  turnS?: number;
}
/**
 * A satellite, or a transmitter on a tower, in the polarization that is received.
 */
export interface Transmitter {
  /**
   * Its power within the bandwidth times its gain toward the dish, in dB over one watt.
   */
  eirpDbw: number;
  /**
   * Needed in the far field. At a finite range, leave it out: the measurement's range is used.
   */
  distanceKm?: number;
}
/**
 * The antenna that stays pointed at the source, and gives the phase.
 */
export interface ReferenceAntenna {
  /**
   * Its diameter.
   */
  diameterM: number;
  /**
   * Its system temperature, off the source.
   */
  systemK: number;
  /**
   * Its aperture efficiency. Default: 0.6.
   */
  efficiency?: number;
}
/**
 * How the field is computed.
 */
export interface Simulation {
  /**
   * direct adds up every point of the surface at every sample, and serves to check fast. Default: fast.
   */
  engine?: 'fast' | 'direct';
  /**
   * The largest error allowed, relative to the map's peak. Default: −100.
   */
  toleranceDb?: number;
}
/**
 * A map from one truncated singular value decomposition for each azimuthal harmonic (Bolli et al.; Serra).
 */
export interface SvdMethod {
  method: 'svd';
  label?: Label;
  fit?: FitSpec;
  calibrate?: CalibrationSpec;
  mask?: MaskSpec;
  /**
   * A harmonic is dropped when more than this percentage of its samples lie below the noise; 100 keeps all. Default: 65.
   */
  filterPercent?: number;
  /**
   * The least singular value that is kept, as a fraction of the plateau on which the large ones lie. Default: 0.5.
   */
  knee?: number;
  /**
   * The excess bandwidth χ. Default: 1.203.
   */
  bandwidthFactor?: number;
  /**
   * The outermost circle. Default: the map's corner.
   */
  thetaMaxDeg?: number;
  /**
   * The number of map cells along the radius. Default: from the window.
   */
  radialCells?: number;
}
/**
 * Parts of the dish to leave out of the result, though they reflect. Shadows belong in the antenna.
 */
export interface MaskSpec {
  /**
   * Leave out all within this radius.
   */
  innerM?: number;
  /**
   * Leave out all beyond this radius.
   */
  outerM?: number;
  struts?: StrutsSpec;
  /**
   * A strip inside the edges of each panel that stays on the map, but does not count toward its setting.
   */
  panelMarginM?: number;
}
/**
 * Rahmat-Samii's Fourier inversion, with Papoulis's iteration.
 */
export interface FftMethod {
  method: 'fft';
  label?: Label;
  fit?: FitSpec;
  calibrate?: CalibrationSpec;
  mask?: MaskSpec;
  /**
   * The size of the grid to which the samples are extended. It sets the distance between map points, and not the true resolution. Default: about twice the samples.
   */
  points?: number;
  /**
   * Papoulis iterations. Default: 3.
   */
  iterations?: number;
}
/**
 * The most compact average of the surface about each chosen point. By default, the whole dish.
 */
export interface BackusGilbertMethod {
  method: 'backus-gilbert';
  label?: Label;
  fit?: FitSpec;
  calibrate?: CalibrationSpec;
  mask?: MaskSpec;
  /**
   * 0 gives the sharpest average, and 1 the least noisy. Default: 0.
   */
  tradeOff?: number;
  /**
   * Points as [x, y].
   *
   * @minItems 1
   */
  pointsM?: Pair[];
  /**
   * Panels as [ring, panel].
   *
   * @minItems 1
   */
  panels?: number[][];
}
/**
 * Fits the movements of the panels directly to the samples, by maximum likelihood through the physical-optics model.
 */
export interface PanelFitMethod {
  method: 'panel-fit';
  label?: Label;
  fit?: FitSpec;
  calibrate?: CalibrationSpec;
  mask?: MaskSpec;
  /**
   * rigid is a piston and two tilts for each panel. twist adds a twist, and bulge a twist and a bulge. Default: pistons.
   */
  unknowns?: 'pistons' | 'rigid' | 'twist' | 'bulge' | 'actuators';
  /**
   * The degree of a polynomial that corrects the assumed amplitude; 0 is one scale. Default: 4, and on power maps 2, or 4 if the data ask for it.
   */
  illuminationOrder?: number;
}
/**
 * The fewest panel pistons that explain the data (Antropov et al.).
 */
export interface SparseMethod {
  method: 'sparse';
  label?: Label;
  fit?: FitSpec;
  calibrate?: CalibrationSpec;
  mask?: MaskSpec;
  /**
   * The chance of naming any panel of a perfect dish. Default: 0.02.
   */
  falseAlarm?: number;
}
/**
 * Out-of-focus holography. Zernike terms of the surface, and the illumination, fitted to maps of power (Nikolic et al.).
 */
export interface OofMethod {
  method: 'oof';
  label?: Label;
  fit?: FitSpec;
  calibrate?: CalibrationSpec;
  mask?: MaskSpec;
  /**
   * The highest radial order of the Zernike terms. Default: chosen from the data, from 3 to 8.
   */
  order?: number;
  /**
   * The degree of a polynomial that corrects the assumed amplitude. Default: 2, or 4 if the data ask for it.
   */
  illuminationOrder?: number;
}
/**
 * Misell's iteration between maps of power. It starts from the result of oof, and gives every detail that the window resolves.
 */
export interface MisellMethod {
  method: 'misell';
  label?: Label;
  fit?: FitSpec;
  calibrate?: CalibrationSpec;
  mask?: MaskSpec;
  /**
   * The highest radial order of the Zernike terms. Default: chosen from the data, from 3 to 8.
   */
  order?: number;
  /**
   * The degree of a polynomial that corrects the assumed amplitude. Default: 2, or 4 if the data ask for it.
   */
  illuminationOrder?: number;
  /**
   * More give a sharper and noisier map. Default: 30.
   */
  iterations?: number;
}
/**
 * What an outside solver is asked to do. Default: whatever all the methods under reconstruct are asked.
 */
export interface ExternalTask {
  fit?: FitSpec;
  calibrate?: CalibrationSpec;
  mask?: MaskSpec;
}
/**
 * What holodish sweep varies, by path, such as measurement.noise.snrDb or deformations[0].pistonMm. Every combination is run.
 */
export interface Sweep {
  [k: string]: SweepValues;
}
/**
 * Evenly spaced numbers. Give either count or step.
 */
export interface SweepRange {
  /**
   * The first value.
   */
  from: number;
  /**
   * The last value.
   */
  to: number;
  /**
   * The number of values, both ends included.
   */
  count?: number;
  /**
   * The distance between values, or their ratio on a log scale. The values stop at or before "to".
   */
  step?: number;
  /**
   * Default: linear.
   */
  scale?: 'linear' | 'log';
}
/**
 * Limits on a metric. At least one of min and max is needed.
 */
export interface Expectation {
  /**
   * A method or label of this scenario, or external. Default: every method.
   */
  method?: string;
  /**
   * The name of the metric, such as panelErrorRmsMm.
   */
  metric: string;
  /**
   * The least value that passes.
   */
  min?: number;
  /**
   * The greatest value that passes.
   */
  max?: number;
  /**
   * The variants of a sweep that it applies to: for a swept path, a value, a list of values or { min, max }. Default: all.
   */
  where?: {
    [k: string]: unknown;
  };
}
/**
 * A row of point sources seen from a parallel row of probes, as in the experiments of Antropov et al.
 */
export interface LineScenario {
  /**
   * Where an editor finds this schema.
   */
  $schema?: string;
  version: FormatVersion;
  kind: 'line';
  name?: Name;
  /**
   * Free text for the report.
   */
  description?: string;
  /**
   * The number of places in each row. Default: 100.
   */
  points?: number;
  /**
   * The distance between places. Default: 0.1.
   */
  spacingWavelengths?: number;
  /**
   * The distance between the rows. Default: 3.
   */
  distanceWavelengths?: number;
  /**
   * The hidden truth. Sources add together, and every other place is dark.
   *
   * @minItems 1
   */
  sources: LineSource[];
  noise: Noise;
  /**
   * The number of noise draws that the medians are taken over. Default: 1.
   */
  draws?: number;
  /**
   * The methods to compare. Default: sparse and tikhonov.
   *
   * @minItems 1
   */
  reconstruct?: LineMethod[];
  sweep?: Sweep;
  repeats?: Repeats;
  expect?: Expectations;
}
/**
 * One place, or a run of places, with the same current.
 */
export interface LineSource {
  /**
   * The first place, counted from 1.
   */
  from: number;
  /**
   * The last place. Default: the first.
   */
  to?: number;
  /**
   * Default: 1.
   */
  amplitude?: number;
  /**
   * Default: 0.
   */
  phaseDeg?: number;
}
/**
 * The minimum-extension solution, or Tikhonov's.
 */
export interface LineMethod {
  /**
   * The regularisation.
   */
  method: 'sparse' | 'tikhonov';
  label?: Label;
  /**
   * What is penalised: the currents, or the steps between neighbours. Default: points.
   */
  basis?: 'points' | 'steps';
}
/**
 * Dipoles inside a cylindrical near-field scan, and the spherical waves that are fitted to it.
 */
export interface CylinderScenario {
  /**
   * Where an editor finds this schema.
   */
  $schema?: string;
  version: FormatVersion;
  /**
   * A cylindrical near-field scan.
   */
  kind: 'cylinder';
  name?: Name;
  /**
   * Free text for the report.
   */
  description?: string;
  /**
   * The frequency.
   */
  frequencyGHz: number;
  scan: CylinderScanSpec;
  sourceSphere: SourceSphere;
  /**
   * The hidden truth. The fields of the sources add together.
   *
   * @minItems 1
   */
  sources: CylinderSource[];
  /**
   * The methods to compare. Default: svd.
   *
   * @minItems 1
   */
  reconstruct?: CylinderMethod[];
  evaluate?: CylinderEvaluation;
  sweep?: Sweep;
  repeats?: Repeats;
  expect?: Expectations;
}
/**
 * Evenly spaced rings around the z axis, read by an ideal probe. The SNR is max|E|² over the noise's variance.
 */
export interface CylinderScanSpec {
  /**
   * The radius of the cylinder.
   */
  radiusM: number;
  zM: Pair;
  /**
   * The number of rings.
   */
  rings: number;
  /**
   * The points on each ring, from φ = 0. More than 2L.
   */
  azimuths: number;
  /**
   * The components of E that are measured. Default: [z, phi].
   *
   * @minItems 1
   * @maxItems 3
   */
  components?: ('z' | 'phi' | 'rho')[];
  noise?: Noise;
}
/**
 * A sphere on the axis that is known to hold every source. The waves are expanded about its centre.
 */
export interface SourceSphere {
  /**
   * The z of its centre. Default: 0.
   */
  centerZM?: number;
  /**
   * Its radius. It must not reach the scan.
   */
  radiusM: number;
}
/**
 * A Hertzian dipole.
 */
export interface DipoleSource {
  /**
   * The kind of dipole.
   */
  type: 'electric' | 'magnetic';
  positionM: Triple;
  axis: Triple;
  /**
   * Its broadside |F|, in the units of E. Default: 1.
   */
  amplitude?: number;
  /**
   * Its phase. Default: 0.
   */
  phaseDeg?: number;
}
/**
 * An upright rectangular array of dipoles, which stands for an aperture.
 */
export interface ArraySource {
  type: 'array';
  centerM: Triple;
  /**
   * The number of elements across.
   */
  columns: number;
  /**
   * The number of elements along z.
   */
  rows: number;
  /**
   * The distance between neighbours.
   */
  spacingM: number;
  /**
   * The φ of its normal. Default: 0.
   */
  facingDeg?: number;
  /**
   * huygens is a crossed pair with a null behind. Default: huygens.
   */
  element?: 'huygens' | 'electric' | 'magnetic';
  /**
   * The direction of E in front. Default: vertical.
   */
  polarization?: 'vertical' | 'horizontal';
  steerDeg?: Pair;
  /**
   * The level of a Gaussian taper at the outermost rows and columns. Default: 0.
   */
  taperDb?: number;
  /**
   * The |F| of one untapered element. Default: 1.
   */
  amplitude?: number;
  /**
   * Elements that radiate nothing.
   */
  failed?: ArrayElement[];
}
/**
 * One element of an array.
 */
export interface ArrayElement {
  /**
   * Counted from 1, from the left as seen from in front.
   */
  column: number;
  /**
   * Counted from 1, from the bottom.
   */
  row: number;
}
/**
 * Least squares by truncated SVD, with the waves normalised on the source sphere.
 */
export interface TruncatedWaveFit {
  method: 'svd';
  label?: Label;
  /**
   * L, the highest order of the waves. Default: the source sphere's ka + 10, rounded up.
   */
  order?: number;
  /**
   * Lowers L until the far-field bound over the sector is this far under the peak.
   */
  accuracyDb?: number;
  /**
   * The least singular value to use, relative to the largest. Default: where noise outweighs signal.
   */
  cutoffDb?: number;
}
/**
 * Least squares with no truncation, regularised by the order alone. It attains the bound.
 */
export interface PlainWaveFit {
  method: 'least-squares';
  label?: Label;
  /**
   * L, the highest order of the waves. Default: the source sphere's ka + 10, rounded up.
   */
  order?: number;
  /**
   * Lowers L until the far-field bound over the sector is this far under the peak.
   */
  accuracyDb?: number;
}
/**
 * Where the fitted field is judged.
 */
export interface CylinderEvaluation {
  sectorDeg?: Pair;
  /**
   * The radius of the near-field metrics. Default: midway between the source sphere and the scan.
   */
  nearRadiusM?: number;
  /**
   * The estimate is trusted where its bound is this far under the peak. Default: accuracyDb, or −30.
   */
  trustDb?: number;
  /**
   * Points [x, y, z] in the scan's frame, outside the source sphere, whose field goes to near-field.csv.
   */
  pointsM?: Triple[];
}
