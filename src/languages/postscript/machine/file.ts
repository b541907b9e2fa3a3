import type { ByteSink } from '../../../codecs/sink.js';
import { ByteSource, MemorySource, type Reduction } from '../../../codecs/source.js';
import { fail } from './errors.js';
import { Access, GLOBAL } from './objects.js';

/** Where a writable file's bytes go. */
export interface FileSink extends ByteSink {
  flush?(): void;
}

/** A file that can be positioned. */
export interface Seekable {
  tell(): number;
  seek(position: number): void;
}

interface InputOptions {
  /** Called once, at closing, when the source's position is just after the last byte read. */
  readonly onClose?: () => void;
  /** Stays open at its end, to be positioned and read again. The source must be a `MemorySource`. */
  readonly reusable?: boolean;
}

/** The reading end of a file. It lends out its source's own buffer, and is at its end once closed. */
export class InputStream extends ByteSource {
  closed = false;
  /** Counts the changes of buffer, since a source may put new bytes in the same one. */
  chunk = 0;

  constructor(
    private readonly source: ByteSource,
    private readonly options: InputOptions = {},
  ) {
    super();
    this.adopt();
  }

  /** Only bytes that are all in memory can be positioned. */
  get seekable(): Seekable | undefined {
    if (this.closed || !(this.source instanceof MemorySource)) return undefined;
    return {
      tell: () => this.position,
      seek: (position) => {
        if (position > this.end) fail('ioerror', 'the position is past the end of the file');
        this.position = position;
      },
    };
  }

  get reusable(): boolean {
    return this.options.reusable ?? false;
  }

  override offer(reduction: Reduction): boolean {
    return !this.closed && this.source.offer(reduction);
  }

  close(): void {
    if (this.closed) return;
    this.closed = true;
    this.source.position = this.position;
    this.end = this.position;
    this.chunk++;
    this.options.onClose?.();
  }

  /** A file closes when a read meets its end. */
  closeAtEnd(): void {
    if (!this.reusable) this.close();
  }

  protected refill(): boolean {
    if (this.closed) return false;
    this.source.position = this.position;
    try {
      return this.source.ready() && !this.closed;
    } finally {
      // The source may have run a procedure that closed this file.
      if (!this.closed) this.adopt();
    }
  }

  private adopt(): void {
    this.buffer = this.source.buffer;
    this.position = this.source.position;
    this.end = this.source.end;
    this.chunk++;
  }
}

/** The writing end of a file. */
export class OutputStream implements ByteSink {
  closed = false;

  constructor(
    private readonly sink: FileSink,
    readonly seekable?: Seekable,
    /** For a file that is open for both: its bytes from the position on. Reading them moves the position. */
    readonly reader?: InputStream,
  ) {}

  write(bytes: Uint8Array): void {
    if (this.closed) fail('ioerror', 'the file is closed');
    this.sink.write(bytes);
  }

  flush(): void {
    if (!this.closed) this.sink.flush?.();
  }

  close(): void {
    if (this.closed) return;
    this.closed = true;
    this.reader?.close();
    this.sink.close();
  }
}

export class PsFile {
  constructor(
    readonly stream: InputStream | OutputStream,
    readonly birth: number = GLOBAL,
    readonly executable = false,
    readonly access = stream instanceof InputStream ? Access.ReadOnly : Access.Unlimited,
  ) {}

  static reading(source: ByteSource, options?: InputOptions): PsFile {
    return new PsFile(new InputStream(source, options));
  }

  static writing(sink: FileSink): PsFile {
    return new PsFile(new OutputStream(sink));
  }

  get isInput(): boolean {
    return this.stream instanceof InputStream || this.stream.reader !== undefined;
  }

  /** What to read the file through. Whoever reads next resumes after the bytes taken from it. */
  get input(): InputStream {
    return this.stream instanceof InputStream ? this.stream : (this.stream.reader ?? fail('invalidaccess'));
  }

  get output(): OutputStream {
    return this.stream instanceof OutputStream && this.access === Access.Unlimited
      ? this.stream
      : fail('invalidaccess');
  }

  withAttributes(executable: boolean, access = this.access): PsFile {
    if (executable === this.executable && access === this.access) return this;
    return new PsFile(this.stream, this.birth, executable, access);
  }
}
