/** Type 1 fonts as they are stored on a PC, in segments of text and of binary data, each with a header. */

const SEGMENT_MARK = 0x80;
const TEXT_SEGMENT = 1;
const BINARY_SEGMENT = 2;
const END_SEGMENT = 3;
const HEADER_SIZE = 6;
const END_SIZE = 2;
const SPACE = 0x20;
/** Real fonts have three, or one for each few kilobytes. */
const MAX_SEGMENTS = 1024;

/** The segments from `start` on, if there are any, and where they end. */
export function pfbSegments(bytes: Uint8Array, start = 0): { segments: Uint8Array[]; end: number } {
  const segments: Uint8Array[] = [];
  let at = start;
  while (segments.length < MAX_SEGMENTS && bytes[at] === SEGMENT_MARK && at + HEADER_SIZE <= bytes.length) {
    if (bytes[at + 1] !== TEXT_SEGMENT && bytes[at + 1] !== BINARY_SEGMENT) break;
    const length = (bytes[at + 2] | (bytes[at + 3] << 8) | (bytes[at + 4] << 16) | (bytes[at + 5] << 24)) >>> 0;
    at += HEADER_SIZE;
    segments.push(bytes.subarray(at, (at += length)));
  }
  return { segments, end: bytes[at] === SEGMENT_MARK && bytes[at + 1] === END_SEGMENT ? at + END_SIZE : at };
}

/** A font starts with a segment of text, and that with `%!`. */
const startsFont = (job: Uint8Array, at: number): boolean =>
  job[at + 1] === TEXT_SEGMENT && job[at + HEADER_SIZE] === 0x25 && job[at + HEADER_SIZE + 1] === 0x21;

/** A job without the headers of fonts pasted into it. Spaces make up for them, so what follows keeps its offset. */
export function withoutPfbHeaders(job: Uint8Array): Uint8Array {
  let plain = job;
  for (let at = job.indexOf(SEGMENT_MARK); at >= 0; at = job.indexOf(SEGMENT_MARK, at + 1)) {
    if (!startsFont(job, at)) continue;
    const font = pfbSegments(job, at);
    if (font.segments.length < 2) continue;
    if (plain === job) plain = new Uint8Array(job);
    plain.fill(SPACE, at, font.end);
    for (const segment of font.segments) {
      plain.set(segment, at);
      at += segment.length;
    }
    at = font.end - 1;
  }
  return plain;
}
