/** Files, strings and procedures as the sources and targets of filters and images. */
import type { ByteSink } from '../../../codecs/sink.js';
import { ByteSource, grown, MemorySource, readAll } from '../../../codecs/source.js';
import { copyBytes } from '../../../common/bytes.js';
import { fail } from '../machine/errors.js';
import { PsFile, type FileSink } from '../machine/file.js';
import type { Machine } from '../machine/machine.js';
import { PsString, type PsArray, type PsObject } from '../machine/objects.js';
import { asProcedure, asString, readable, writable } from '../machine/operands.js';
import { FilterChains } from './filter-chains.js';

/** Each chunk is what one call gives, and an empty string ends the data. */
export class ProcedureSource extends ByteSource {
  override readonly takesTurns = true;
  private ended = false;
  private readonly chains: FilterChains;

  constructor(
    private readonly m: Machine,
    private readonly procedure: PsArray,
  ) {
    super();
    this.chains = m.state(FilterChains);
  }

  protected refill(): boolean {
    if (this.ended) return false;
    const { m } = this;
    this.chains.call(this, this.procedure);
    const { data, offset, length } = m.popString();
    m.budget.spend(1 + (length >> 6));
    // A copy, since the procedures of an image's planes may all use one string.
    this.buffer = grown(this.buffer, length, m.budget);
    copyBytes(data, offset, this.buffer, 0, length);
    this.position = 0;
    this.end = length;
    this.ended = length === 0;
    return !this.ended;
  }
}

export function sourceOf(m: Machine, object: PsObject): ByteSource {
  if (object instanceof PsFile) return readable(object).input;
  if (object instanceof PsString) return new MemorySource(readable(object).bytes);
  return new ProcedureSource(m, asProcedure(object));
}

/** The data of a function or a mesh: a string, a reusable stream from its start, or the rest of any other file. */
export function contentsOf(m: Machine, object: PsObject | undefined): Uint8Array {
  if (!(object instanceof PsFile)) return readable(asString(object)).bytes;
  const { input } = readable(object);
  if (input.reusable) input.seekable?.seek(0);
  return readAll(input, m.budget);
}

class StringSink implements ByteSink {
  private length = 0;

  constructor(private readonly target: Uint8Array) {}

  write(bytes: Uint8Array): void {
    const room = this.target.length - this.length;
    this.target.set(bytes.subarray(0, room), this.length);
    this.length += Math.min(room, bytes.length);
    if (bytes.length > room) fail('ioerror', "the filter's target string is full");
  }

  close(): void {
    // The string holds the data already.
  }
}

/** The procedure takes a string of data and whether more is to come, and gives the next string to fill. */
class ProcedureSink implements ByteSink {
  private buffer: PsString | undefined = undefined;
  private length = 0;

  constructor(
    private readonly m: Machine,
    private readonly procedure: PsArray,
  ) {}

  write(bytes: Uint8Array): void {
    for (let at = 0; at < bytes.length;) {
      const buffer = this.buffer && this.length < this.buffer.length ? this.buffer : this.exchange();
      const count = Math.min(bytes.length - at, buffer.length - this.length);
      buffer.bytes.set(bytes.subarray(at, (at += count)), this.length);
      this.length += count;
    }
  }

  flush(): void {
    if (this.length > 0) this.exchange();
  }

  close(): void {
    this.deliver(false);
  }

  private exchange(): PsString {
    const buffer = writable(asString(this.deliver(true)));
    if (buffer.length === 0) fail('ioerror', "the filter's target procedure gave an empty string");
    return (this.buffer = buffer);
  }

  private deliver(more: boolean): PsObject {
    const { m } = this;
    m.pushAll([this.buffer?.interval(0, this.length) ?? m.vm.string(0), more]);
    this.length = 0;
    m.budget.spend(1);
    m.state(FilterChains).call(this, this.procedure);
    return m.pop();
  }
}

export function sinkOf(m: Machine, object: PsObject): FileSink {
  if (object instanceof PsFile) return object.output;
  if (object instanceof PsString) return new StringSink(writable(object).bytes);
  return new ProcedureSink(m, asProcedure(object));
}
