/**
 * Plain data with typed arrays, as bytes and back: the length of some JSON, the JSON, then the arrays that it refers to.
 * An array that is used twice is stored once. The inspector's page unpacks, so this needs no host.
 */

const LENGTH_BYTES = 4;
const WORD = Int32Array.BYTES_PER_ELEMENT;

interface Reference {
  readonly $array: 'bytes' | 'integers';
  readonly at: number;
  readonly length: number;
}

export function pack(value: unknown): Uint8Array[] {
  const references = new Map<unknown, Reference>();
  const blocks: Uint8Array[] = [];
  let at = 0;
  // `this[key]` is the value before `toJSON`, which would spell a Buffer out.
  const json = JSON.stringify(value, function (this: Record<string, unknown>, key, plain: unknown) {
    const array = this[key];
    if (!ArrayBuffer.isView(array)) return plain;
    if (!references.has(array)) {
      const block = array instanceof Int32Array ? encodeIntegers(array) : bytesOf(array);
      references.set(array, { $array: array instanceof Int32Array ? 'integers' : 'bytes', at, length: block.length });
      blocks.push(block);
      at += block.length;
    }
    return references.get(array);
  });
  const text = new TextEncoder().encode(json);
  const length = new Uint8Array(LENGTH_BYTES);
  new DataView(length.buffer).setUint32(0, text.length);
  return [length, text, ...blocks];
}

export function unpack<T>(bytes: Uint8Array): T {
  const end = LENGTH_BYTES + new DataView(bytes.buffer, bytes.byteOffset).getUint32(0);
  const arrays = new Map<string, Uint8Array | Int32Array>();
  return JSON.parse(new TextDecoder().decode(bytes.subarray(LENGTH_BYTES, end)), (_, value: unknown) => {
    if (!isReference(value)) return value;
    const { $array, at, length } = value;
    const key = `${$array} ${at} ${length}`;
    const block = bytes.subarray(end + at, end + at + length);
    if (!arrays.has(key)) arrays.set(key, $array === 'integers' ? decodeIntegers(block) : block.slice());
    return arrays.get(key);
  });
}

const isReference = (value: unknown): value is Reference =>
  typeof value === 'object' && value !== null && '$array' in value;

function bytesOf(array: ArrayBufferView): Uint8Array {
  if (array instanceof Uint8Array || array instanceof Uint8ClampedArray) {
    return new Uint8Array(array.buffer, array.byteOffset, array.length);
  }
  throw new TypeError(`a ${array.constructor.name} cannot be packed`);
}

/**
 * Most integers are x, y pairs along an outline. Each is stored as its distance from the one two before it, with the
 * sign in the lowest bit, and like bytes are kept together: the upper ones are then nearly all zero, and deflate well.
 */
function encodeIntegers(integers: Int32Array): Uint8Array {
  const count = integers.length;
  const planes = new Uint8Array(WORD * count);
  for (let i = 0; i < count; i++) {
    const step = (integers[i] - (i < 2 ? 0 : integers[i - 2])) | 0;
    const folded = (step << 1) ^ (step >> 31);
    for (let plane = 0; plane < WORD; plane++) planes[plane * count + i] = folded >>> (8 * plane);
  }
  return planes;
}

function decodeIntegers(planes: Uint8Array): Int32Array {
  const count = planes.length / WORD;
  const integers = new Int32Array(count);
  for (let i = 0; i < count; i++) {
    let folded = 0;
    for (let plane = 0; plane < WORD; plane++) folded |= planes[plane * count + i] << (8 * plane);
    integers[i] = ((folded >>> 1) ^ -(folded & 1)) + (i < 2 ? 0 : integers[i - 2]);
  }
  return integers;
}
