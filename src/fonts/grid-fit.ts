/**
 * Fits a small glyph to the pixel grid along one axis, so that like stems come out alike and letters stand on one line.
 * It reads the stems off the outline itself, and so serves every font format without the font's own hints.
 */
import { Verb, type Path } from '../graphics/path.js';

/** A stretch of the outline that runs across the axis. All measures are in pixels. */
interface Edge {
  readonly at: number;
  /** Its extent across the axis. */
  from: number;
  to: number;
  /** 1 if the ink lies towards greater coordinates, else -1. */
  inkSide: number;
  /** How much of it is straight, less how much is the turning point of a curve. */
  straightness: number;
  paired: boolean;
  fitted: number | undefined;
}

/** In ems. */
const SAME_EDGE = 0.004;
const WIDEST_STEM = 0.22;
/** How far round letters reach beyond the line that flat ones stop at. */
const OVERSHOOT = 0.013;
const BASELINE_ZONE = 0.03;
/** A tangent with a slope under this is level. */
const LEVEL = 0.06;
/** How a length of line, and of a curve's handle, count towards an edge's straightness. */
const STRAIGHT = 2;
const CURVED = -1;
/** A glyph with more is a picture. The limits also bound the work, which is quadratic. */
const MAX_VERBS = 400;
const MAX_EDGES = 80;

/**
 * Moves the path's coordinates along `axis` (0 is x), where an em is `em` pixels long and the glyph's origin is at zero.
 * `upright` says that this is the axis of the glyph's height. Returns how far the glyph as a whole has moved.
 */
export function fitToGrid(path: Path, axis: number, em: number, upright: boolean): number {
  if (path.verbs.length > MAX_VERBS) return 0;
  const edges = findEdges(path, axis, em);
  if (edges.length > MAX_EDGES) return 0;
  const stems = pairEdges(edges, em);
  if (upright) placeHeights(edges, stems, em);
  else placeStems(stems);
  const anchors = anchorsOf(edges);
  if (anchors.length === 0) return 0;
  const { coords } = path;
  for (let i = axis; i < coords.length; i += 2) coords[i] = interpolate(anchors, coords[i]);
  return upright ? 0 : anchors.reduce((sum, { at, fitted }) => sum + fitted - at, 0) / anchors.length;
}

/** Sorted along the axis. Most jobs run this only while it is still interpreted, so its loop is kept plain. */
function findEdges({ verbs, coords }: Path, axis: number, em: number): Edge[] {
  const across = 1 - axis;
  const edges: Edge[] = [];
  let area = 0;
  /** One side of the control polygon. It is an edge, at the point `anchor`, if it is level and `weight` is not zero. */
  const side = (from: number, to: number, anchor: number, weight: number): void => {
    const a = coords[from + across];
    const b = coords[to + across];
    area += (coords[from + axis] + coords[to + axis]) * (b - a);
    if (weight === 0 || Math.abs(coords[to + axis] - coords[from + axis]) >= LEVEL * Math.abs(b - a)) return;
    const at = coords[anchor + axis];
    const inkSide = b > a ? -1 : 1;
    let edge = edges.find((other) => other.inkSide === inkSide && Math.abs(other.at - at) < SAME_EDGE * em);
    if (!edge) edges.push((edge = { at, from: a, to: a, inkSide, straightness: 0, paired: false, fitted: undefined }));
    edge.from = Math.min(edge.from, a, b);
    edge.to = Math.max(edge.to, a, b);
    edge.straightness += weight * Math.abs(b - a);
  };
  for (let i = 0, start = 0, at = -2; i < verbs.length; i++) {
    if (verbs[i] === Verb.Move) start = at += 2;
    else if (verbs[i] === Verb.Close) side(at, start, at, STRAIGHT);
    else if (verbs[i] === Verb.Line) side(at, (at += 2), at, STRAIGHT);
    else {
      side(at, at + 2, at, CURVED);
      side(at + 2, at + 4, at, 0);
      side(at + 4, (at += 6), at, CURVED);
    }
  }
  // Formats, and mirrored matrices, differ in which way contours turn.
  if (area < 0) for (const edge of edges) edge.inkSide = -edge.inkSide;
  return edges.sort((a, b) => a.at - b.at);
}

type Stem = readonly [low: Edge, high: Edge];

/** Two edges make a stem when they face each other across ink. The nearest and longest pairs are taken first. */
function pairEdges(edges: readonly Edge[], em: number): Stem[] {
  const candidates: [cost: number, low: Edge, high: Edge][] = [];
  for (const low of edges) {
    if (low.inkSide < 0) continue;
    for (const high of edges) {
      if (high.inkSide > 0 || high.at <= low.at) continue;
      const width = (high.at - low.at) / em;
      const overlap = (Math.min(low.to, high.to) - Math.max(low.from, high.from)) / em;
      if (width < WIDEST_STEM && overlap > width / 2) {
        candidates.push([width + 0.01 / overlap, low, high]);
      }
    }
  }
  const stems: Stem[] = [];
  for (const [, low, high] of candidates.sort((a, b) => a[0] - b[0])) {
    if (low.paired || high.paired) continue;
    low.paired = high.paired = true;
    stems.push([low, high]);
  }
  return stems.sort((a, b) => a[0].at - b[0].at);
}

const wholeWidth = (a: Edge, b: Edge): number => Math.max(1, Math.round(Math.abs(b.at - a.at)));

/** Returns how far the stem's middle has moved. */
function centre([low, high]: Stem, shift: number): number {
  const width = wholeWidth(low, high);
  low.fitted = Math.round((low.at + high.at - width) / 2 + shift);
  high.fitted = low.fitted + width;
  return (low.fitted + high.fitted - low.at - high.at) / 2;
}

/** Each stem keeps its distance from the one before it, so that equal counters stay equal. */
function placeStems(stems: readonly Stem[]): void {
  let shift = 0;
  for (const stem of stems) shift = centre(stem, shift);
}

/** The glyph's outer edges go to the lines that it shares with other letters, and its stems hang from them. */
function placeHeights(edges: readonly Edge[], stems: readonly Stem[], em: number): void {
  for (const edge of edges) {
    const outwards = Math.sign(edge.at);
    const height = Math.abs(edge.at) - (edge.straightness < 0 ? OVERSHOOT * em : 0);
    const isOuter = !edges.some((other) => other.inkSide === edge.inkSide && covers(other, edge, em));
    if (Math.abs(edge.at) < BASELINE_ZONE * em && isOuter) edge.fitted = 0;
    else if (isOuter && edge.inkSide !== outwards) edge.fitted = outwards * Math.round(height + 0.1);
  }
  for (const stem of stems) {
    const [low, high] = stem;
    if (low.fitted !== undefined && (high.fitted === undefined || low.fitted === 0)) {
      high.fitted = low.fitted + wholeWidth(low, high);
    } else if (high.fitted !== undefined) low.fitted = high.fitted - wholeWidth(low, high);
    else centre(stem, 0);
  }
}

/** Whether `other` lies outside `edge`, as the top of an e lies outside its bar. */
function covers(other: Edge, edge: Edge, em: number): boolean {
  const beyond = (edge.at - other.at) * edge.inkSide;
  return (
    beyond > BASELINE_ZONE * em &&
    other.from < edge.to &&
    other.to > edge.from &&
    Math.abs(edge.at) > BASELINE_ZONE * em
  );
}

interface Anchor {
  readonly at: number;
  readonly fitted: number;
}

/** The fitted edges, less those that would turn the outline inside out. */
function anchorsOf(edges: readonly Edge[]): Anchor[] {
  const anchors: Anchor[] = [];
  for (const { at, fitted } of edges) {
    const last = anchors.at(-1);
    if (fitted !== undefined && (!last || (at > last.at && fitted >= last.fitted))) anchors.push({ at, fitted });
  }
  return anchors;
}

/** Between two anchors the outline is stretched; outside them all it moves with the nearest. */
function interpolate(anchors: readonly Anchor[], at: number): number {
  let next = 0;
  while (next < anchors.length && anchors[next].at <= at) next++;
  const low = anchors[next > 0 ? next - 1 : 0];
  if (next === 0 || next === anchors.length) return at + low.fitted - low.at;
  const high = anchors[next];
  return low.fitted + ((at - low.at) * (high.fitted - low.fitted)) / (high.at - low.at);
}
