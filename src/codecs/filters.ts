/** The filters by their names in the PostScript Language Reference, with its parameters and their defaults. */
import { Ascii85Decoder, Ascii85Encoder, AsciiHexDecoder, AsciiHexEncoder } from './ascii.js';
import { RunLengthDecoder, RunLengthEncoder } from './run-length.js';
import { type ByteSink, NullEncoder } from './sink.js';
import type { ByteSource, DecodeBudget } from './source.js';
import { SubFileDecoder } from './sub-file.js';

/**
 * A filter's parameter dictionary. Each call gives undefined for a missing key, and throws the caller's own error for a
 * value of the wrong type. Operands count as keys: `EODCount` and `EODString`, and `RecordSize` for RunLengthEncode.
 */
export interface FilterParameters {
  integer(key: string): number | undefined;
  boolean(key: string): boolean | undefined;
  string(key: string): Uint8Array | undefined;
}

/** Makes a filter on a source or a sink, without touching it yet. Throws `ParameterError` for a value out of range. */
type Filter<Stream> = (stream: Stream, parameters: FilterParameters, budget: DecodeBudget) => Stream;

export const DECODE_FILTERS: ReadonlyMap<string, Filter<ByteSource>> = new Map<string, Filter<ByteSource>>([
  ['ASCIIHexDecode', (source, _, budget) => new AsciiHexDecoder(source, budget)],
  ['ASCII85Decode', (source, _, budget) => new Ascii85Decoder(source, budget)],
  ['RunLengthDecode', (source, _, budget) => new RunLengthDecoder(source, budget)],
  [
    'SubFileDecode',
    (source, given, budget) =>
      new SubFileDecoder(source, budget, given.integer('EODCount') ?? 0, given.string('EODString') ?? new Uint8Array()),
  ],
]);

export const ENCODE_FILTERS: ReadonlyMap<string, Filter<ByteSink>> = new Map<string, Filter<ByteSink>>([
  ['ASCIIHexEncode', (target) => new AsciiHexEncoder(target)],
  ['ASCII85Encode', (target) => new Ascii85Encoder(target)],
  ['RunLengthEncode', (target, given) => new RunLengthEncoder(target, given.integer('RecordSize'))],
  ['NullEncode', (target) => new NullEncoder(target)],
]);
