/** The CIE-based colour spaces. Their XYZ is rendered as sRGB, with the space's white point taken to white. */
import type { PsDict } from '../dictionary.js';
import { fail } from '../errors.js';
import type { Machine } from '../machine.js';
import type { PsObject } from '../objects.js';
import { asArray, asNumbers, asProcedure, asString, asWhole, inRange, optional, readable } from '../operands.js';
import type { ColorSpace } from './color-space.js';
import { asRanges, clamp, clampEach, mix, optionalNumbers, required, unitRanges } from './entries.js';
import { evaluate } from './evaluate.js';
import { gridOf } from './grid.js';

/** The names of each family's components. */
const COMPONENT_NAMES = ['A', 'ABC', 'DEF', 'DEFG'];

export const CIE_FAMILIES = COMPONENT_NAMES.map((names) => `CIEBased${names}`);

/** Matrices are in the language's order: the first three entries are what the first input adds to each output. */
const UNIT = [1, 0, 0, 0, 1, 0, 0, 0, 1];
/** Bradford's cone responses, in which white points are adapted. */
const XYZ_TO_CONES = [0.8951, -0.7502, 0.0389, 0.2664, 1.7135, -0.0685, -0.1614, 0.0367, 1.0296];
const CONES_TO_XYZ = [0.986993, 0.432305, -0.008529, -0.147054, 0.51836, 0.040043, 0.159963, 0.049291, 0.968487];
const XYZ_TO_SRGB = [3.240454, -0.969266, 0.055643, -1.537139, 1.876011, -0.204026, -0.498531, 0.041556, 1.057225];
const D65 = [0.95047, 1, 1.08883];

/** A multiple of 255, so that 8-bit samples need no interpolation. */
const CURVE_STEPS = 1020;

const column = (matrix: readonly number[], j: number, a: number, b: number, c: number): number =>
  a * matrix[j] + b * matrix[3 + j] + c * matrix[6 + j];

const apply = (matrix: readonly number[], [a, b, c]: readonly number[]): number[] =>
  [0, 1, 2].map((j) => column(matrix, j, a, b, c));

/** A function over a range, sampled where it is needed: one colour costs two calls, and an image a thousand at most. */
class SampledCurve {
  private known: Float32Array | undefined = undefined;

  constructor(
    private readonly low: number,
    private readonly high: number,
    /** Absent for the identity. */
    private readonly exact?: (value: number) => number,
  ) {}

  at(value: number): number {
    const { low, high, exact } = this;
    if (!exact) return clamp(value, low, high);
    const known = (this.known ??= new Float32Array(CURVE_STEPS + 1).fill(NaN));
    const position = clamp((value - low) / (high - low), 0, 1) * CURVE_STEPS;
    const step = Math.min(CURVE_STEPS - 1, position | 0);
    if (Number.isNaN(known[step] + known[step + 1])) {
      for (const at of [step, step + 1])
        if (Number.isNaN(known[at])) known[at] = exact(mix(low, high, at / CURVE_STEPS));
    }
    return mix(known[step], known[step + 1], position - step);
  }
}

const SRGB_GAMMA = new SampledCurve(0, 1, (light) =>
  light <= 0.0031308 ? 12.92 * light : 1.055 * light ** (1 / 2.4) - 0.055,
);

const rangesOf = (dict: PsDict, names: string): number[] =>
  optional(dict.get(`Range${names}`), (entry) => asRanges(entry, names.length)) ?? unitRanges(names.length);

/** For each component: holds it to its Range entry, and puts it through its Decode entry. */
function decoding(m: Machine, dict: PsDict, names: string): SampledCurve[] {
  const ranges = rangesOf(dict, names);
  const procedures = optional(dict.get(`Decode${names}`), (entry) =>
    names === 'A' ? [entry] : asArray(entry).toArray(),
  )?.map(asProcedure);
  if (procedures && procedures.length !== names.length) fail('rangecheck');
  return [...names].map(
    (_, i) =>
      new SampledCurve(ranges[2 * i], ranges[2 * i + 1], procedures && ((x) => evaluate(m, procedures[i], [x], 1)[0])),
  );
}

/** The matrix from the space's XYZ to linear sRGB. */
function adaptation(dict: PsDict): number[] {
  const white = asNumbers(required(dict, 'WhitePoint'), 3);
  if (!(white[0] > 0 && white[1] === 1 && white[2] > 0)) fail('rangecheck', 'WhitePoint must be positive, with Y = 1');
  optionalNumbers(dict, 'BlackPoint', 3)?.forEach((value) => inRange(value, 0));
  const from = apply(XYZ_TO_CONES, white);
  const to = apply(XYZ_TO_CONES, D65);
  return [0, 3, 6].flatMap((row) => {
    const cones = XYZ_TO_CONES.slice(row, row + 3).map((response, i) => (response * to[i]) / from[i]);
    return apply(XYZ_TO_SRGB, apply(CONES_TO_XYZ, cones));
  });
}

/** From DEF or DEFG to ABC. */
function tableLookup(m: Machine, dict: PsDict, names: string): (values: readonly number[]) => number[] {
  const count = names.length;
  const table = readable(asArray(required(dict, 'Table'))).toArray();
  if (table.length !== count + 1) fail('rangecheck');
  const sizes = table.slice(0, count).map((size) => inRange(asWhole(size), 2));
  const arrayOf = (object: PsObject, length: number): PsObject[] =>
    asArray(object).length === length ? asArray(object).toArray() : fail('rangecheck');
  const outer = arrayOf(table[count], sizes[0]);
  const sliceLength = sizes[count - 2] * sizes[count - 1];
  const slices = (count === 3 ? outer : outer.flatMap((inner) => arrayOf(inner, sizes[1]))).map((slice) =>
    asString(slice).length === 3 * sliceLength ? asString(slice) : fail('rangecheck'),
  );
  const decode = decoding(m, dict, names);
  const domain = rangesOf(dict, 'HIJK'.slice(0, count));
  const range = rangesOf(dict, 'ABC');
  const interpolate = gridOf(sizes, 3, (point, weight, sums) => {
    const slice = Math.floor(point / sliceLength);
    const { data, offset } = slices[slice];
    const at = (offset + 3 * (point - slice * sliceLength)) | 0;
    sums[0] += weight * data[at];
    sums[1] += weight * data[at + 1];
    sums[2] += weight * data[at + 2];
  });
  return (values) => {
    const position = values.map(
      (value, i) => ((decode[i].at(value) - domain[2 * i]) / (domain[2 * i + 1] - domain[2 * i])) * (sizes[i] - 1),
    );
    return interpolate(position).map((level, i) => mix(range[2 * i], range[2 * i + 1], level / 255));
  };
}

export function cieSpace(
  m: Machine,
  family: string,
  dict: PsDict,
): Pick<ColorSpace, 'ranges' | 'initial' | 'toProcess'> {
  const names = COMPONENT_NAMES[CIE_FAMILIES.indexOf(family)];
  const toSrgb = adaptation(dict);
  const lookUp = names.startsWith('D') ? tableLookup(m, dict, names) : undefined;
  const decode = decoding(m, dict, lookUp ? 'ABC' : names);
  const toLmn =
    names === 'A'
      ? (optionalNumbers(dict, 'MatrixA', 3) ?? [1, 1, 1])
      : (optionalNumbers(dict, 'MatrixABC', 9) ?? UNIT);
  const decodeLmn = decoding(m, dict, 'LMN');
  const toXyz = optionalNumbers(dict, 'MatrixLMN', 9) ?? UNIT;
  const toLight = [0, 3, 6].flatMap((row) => apply(toSrgb, toXyz.slice(row, row + 3)));
  const ranges = rangesOf(dict, names);
  // One component is achromatic, even where its matrices leave the white point out.
  const toGray = ([value]: readonly number[]): number[] => {
    const lmn = toLmn.map((factor, i) => decodeLmn[i].at(factor * decode[0].at(value)));
    return [SRGB_GAMMA.at(apply(toXyz, lmn)[1])];
  };
  // Spelt out, since it runs for each pixel of a photograph.
  const toRgb = (components: readonly number[]): number[] => {
    const abc = lookUp ? lookUp(components) : components;
    const a = decode[0].at(abc[0]);
    const b = decode[1].at(abc[1]);
    const c = decode[2].at(abc[2]);
    const long = decodeLmn[0].at(column(toLmn, 0, a, b, c));
    const middle = decodeLmn[1].at(column(toLmn, 1, a, b, c));
    const short = decodeLmn[2].at(column(toLmn, 2, a, b, c));
    return [
      SRGB_GAMMA.at(column(toLight, 0, long, middle, short)),
      SRGB_GAMMA.at(column(toLight, 1, long, middle, short)),
      SRGB_GAMMA.at(column(toLight, 2, long, middle, short)),
    ];
  };
  const initial = clampEach(new Array<number>(names.length).fill(0), ranges);
  return { ranges, initial, toProcess: names === 'A' ? toGray : toRgb };
}
