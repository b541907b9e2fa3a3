/** Type 1 fonts that were pasted into a job as they are stored on a PC, in segments. */
import { pfbSegmentLength } from '../../fonts/type1.js';

const SEGMENT_MARK = 0x80;
const TEXT_SEGMENT = 1;
const END_SEGMENT = 3;
const HEADER_SIZE = 6;
const END_SIZE = 2;
const SPACE = 0x20;
/** Real fonts have three, or one for each few kilobytes. */
const MAX_SEGMENTS = 1024;

/** The segments of the font at `start`, and where it ends. */
function fontAt(job: Uint8Array, start: number): { segments: Uint8Array[]; end: number } | undefined {
  const text = start + HEADER_SIZE;
  if (job[start + 1] !== TEXT_SEGMENT || job[text] !== 0x25 || job[text + 1] !== 0x21) return undefined; // %!
  const segments: Uint8Array[] = [];
  let at = start;
  for (let length; segments.length < MAX_SEGMENTS && (length = pfbSegmentLength(job, at)) !== undefined; at += length) {
    at += HEADER_SIZE;
    segments.push(job.subarray(at, at + length));
  }
  if (segments.length < 2) return undefined;
  return { segments, end: job[at] === SEGMENT_MARK && job[at + 1] === END_SEGMENT ? at + END_SIZE : at };
}

/** The job without the segments' headers. Spaces make up for them, so what follows each font stays at its offset. */
export function withoutPfbHeaders(job: Uint8Array): Uint8Array {
  let plain = job;
  for (let at = job.indexOf(SEGMENT_MARK); at >= 0; at = job.indexOf(SEGMENT_MARK, at + 1)) {
    const font = fontAt(job, at);
    if (!font) continue;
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
