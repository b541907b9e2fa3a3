/** Runs each document of a job in its language, and gives a plan for each page that comes out. */
import { latin1Bytes } from '../common/bytes.js';
import { AssetPending, JobError } from '../common/errors.js';
import type { PageRequest } from '../common/page-request.js';
import { encodingNamed } from '../common/text-encodings.js';
import { inkBox, readBack } from '../engine/proof.js';
import { GlyphCache } from '../fonts/glyph-cache.js';
import { ResidentFonts } from '../fonts/resident.js';
import { invert, transformBox, type Box } from '../graphics/matrix.js';
import { documentsOf, type JobDocument } from '../intake/index.js';
import type { PageRange } from '../intake/pjl/settings.js';
import type { FinishedPage, LanguageContext } from '../languages/context.js';
import type { Word } from '../text/word.js';
import { Feeder, type Area, type FedPlan, type Feed } from './feeder.js';
import { INTERPRETERS, recognizer } from './languages.js';
import { PageSelection } from './page-selection.js';
import { loadPending, withReplays } from './replay.js';
import { wordsOnRequest } from './page-words.js';
import type { Session } from './session.js';
import { standingUpright, type Run } from './upright.js';

/** How a job asked for a page to be printed. */
export interface PageRequests {
  readonly pjl?: PageRequest;
  readonly document?: PageRequest;
  readonly copies: number;
}

export interface PlannedPage {
  readonly requests: PageRequests;
  readonly number: number;
  readonly language: string;
  readonly plan: FedPlan;
  readonly finished: FinishedPage;
  readonly words: () => readonly Word[];
  readonly title: string | undefined;
}

/** The resolution at which ink is looked for, when the picture's scale depends on where it is. */
const SURVEY_DPI = 288;

export class Interpreter {
  /** Pages so far, wanted or not. */
  pageCount = 0;
  /** The share of the current document that has been read. */
  progress = 0;
  /** Whether the current document is an EPS figure. */
  isInFigure = false;
  /** What the documents have said of themselves. */
  readonly facts: { producer?: string } = {};
  /** Told of each document before it runs. */
  onDocument: ((document: JobDocument) => void) | undefined;
  private answered = false;
  /** Of the current document. */
  private wantsPage: LanguageContext['wantsPage'];
  private readonly selection: PageSelection;
  private readonly fonts: ResidentFonts;
  private readonly glyphs: GlyphCache;

  constructor(private readonly session: Session) {
    const { governor, settings, options } = session;
    const files = session.host.fontFiles(settings.options);
    this.selection = new PageSelection(options.pages);
    this.fonts = new ResidentFonts(files, governor, (requested, used) => session.substituted(requested, used));
    this.glyphs = new GlyphCache(governor);
  }

  /** Gives `undefined` now and then while no page is ready. */
  async *pages(job: Uint8Array): AsyncGenerator<PlannedPage | undefined, void, void> {
    const { session } = this;
    const { governor, options } = session;
    const documents = documentsOf(job, {
      language: options.language ?? 'auto',
      encoding: options.encoding && encodingNamed(options.encoding),
      budget: governor,
      recognizer,
      warn: (message) => session.warn(message),
      reply: (text) => options.onOutput?.(session.host.join([latin1Bytes(text)])),
    });
    let last: JobDocument | undefined;
    while (this.pageCount < this.selection.last) {
      const next = await governor
        .timedAsync(() => documents.next())
        .catch((error: unknown) => {
          throw session.failure(error);
        });
      if (next.done) break;
      this.isInFigure = next.value.encapsulated;
      this.onDocument?.(next.value);
      // Threads can start while the language is loaded.
      yield;
      yield* this.pagesOf((last = next.value));
    }
    // A program that answers a query has done its job.
    if (last && this.pageCount === 0 && !this.answered) {
      const why = last.settings.range?.count ? "PJL's START and END select none" : INTERPRETERS[last.language].noPage;
      session.warn(`it has no pages: ${why}`);
    }
  }

  private async *pagesOf(document: JobDocument): AsyncGenerator<PlannedPage | undefined, void, void> {
    const { session, selection } = this;
    const { settings, governor } = session;
    this.wantsPage = selection.within(document.settings, this.pageCount);
    const feed = await this.feedFor(document);
    const feeder = new Feeder(settings, governor, feed);
    const range = document.settings.range && { ...document.settings.range };
    let pages = this.run(document, this.contextFor(document, feeder));
    if (feeder.seeksUpright)
      pages = standingUpright(pages, (turn) =>
        this.rerun(document, new Feeder(settings, governor, { ...feed, turn }), range),
      );
    for await (const page of pages) {
      let plan: FedPlan | undefined;
      let words: PlannedPage['words'] | undefined;
      if (!page) yield;
      for (let copy = 0; page && copy < page.copies; copy++) {
        if (this.pageCount + 1 > settings.limits.pageLimit)
          throw session.failure(governor.exceeded('pageLimit', 'the job'));
        const number = ++this.pageCount;
        if (selection.has(number)) {
          plan ??= session.attempt(`page ${number}`, () => feeder.plan(page));
          const requests = { pjl: document.request, document: page.request, copies: page.copies };
          words ??= wordsOnRequest(page, plan, session);
          const title = document.title || document.settings.name;
          yield { number, requests, language: document.language, plan, finished: page, words, title };
        }
        if (number >= selection.last) return;
      }
    }
  }

  /** Pages outside the range of a PJL JOB are made and dropped, and get no number. */
  private async *run(
    document: JobDocument,
    context: LanguageContext,
    range = document.settings.range,
  ): AsyncGenerator<FinishedPage | undefined, void, void> {
    const { session } = this;
    const { governor, report } = session;
    const language = await INTERPRETERS[document.language].load(document.bytes);
    const steps = withReplays(language, document.bytes, context);
    for (;;) {
      await session.breathe();
      const before = governor.elapsed;
      let step;
      try {
        step = governor.timed(() => (governor.look(), steps.next()));
      } catch (error) {
        throw this.located(error, document);
      } finally {
        report.timings.interpretMs = Math.round(10 * (report.timings.interpretMs + governor.elapsed - before)) / 10;
      }
      if (step.done) return;
      if (step.value instanceof AssetPending) {
        await loadPending(step.value, session);
        continue;
      }
      if ('awaited' in step.value) await step.value.awaited;
      if ('offset' in step.value) this.progress = step.value.offset / document.bytes.length;
      yield 'list' in step.value && admitsNext(range) ? step.value : undefined;
    }
  }

  /** Runs a document once more, in silence. `range` is as it was when the document began. */
  private rerun(document: JobDocument, feeder: Feeder, range: PageRange | undefined): Run {
    return this.run(document, { ...this.contextFor(document, feeder), output: () => {} }, range && { ...range });
  }

  private located(error: unknown, document: JobDocument): unknown {
    const { name } = this.session;
    if (!(error instanceof JobError) || error.offset === undefined) return this.session.failure(error);
    const at = document.locate(error.offset);
    const place = at.line === undefined ? `${name}: byte ${at.offset}` : `${name}:${at.line}:${at.column}`;
    return this.session.failure(error, place, { file: name, ...at });
  }

  private contextFor(document: JobDocument, feeder: Feeder): LanguageContext {
    const { session } = this;
    const { governor, options } = session;
    return {
      budget: governor,
      fonts: this.fonts,
      glyphs: this.glyphs,
      paper: feeder.paper,
      landscape: feeder.landscape,
      copies: document.settings.copies ?? 1,
      textDefaults: document.settings.textDefaults,
      jobDpi: document.settings.dpi,
      personality: document.settings.personality,
      encapsulated: document.encapsulated,
      loadSheet: (size) => feeder.loadSheet(size),
      readBack,
      output: (bytes) => {
        this.answered = true;
        options.onOutput?.(new Uint8Array(bytes));
      },
      warn: (message) => session.warn(message),
      follow: session.settings.notesOrigins ? (position) => (feeder.position = position) : undefined,
      asset: (name) => session.host.assets.read(name),
      describe: (facts) => Object.assign(this.facts, facts),
      setTitle: (title) => (document.title = title),
      encoding: document.encoding,
      password: options.password,
      wantsPage: this.wantsPage,
      elapsed: () => governor.elapsed,
    };
  }

  private async feedFor(document: JobDocument): Promise<Feed> {
    const { crop = document.encapsulated ? 'bbox' : 'none', width, height } = this.session.settings.options;
    let area: Area | undefined;
    if (crop === 'bbox' || (crop === 'ink' && document.encapsulated)) {
      area = document.boundingBox;
      if (!area && crop === 'bbox')
        this.session.warn('there is no bounding box to crop to, so the whole page is printed');
    }
    const dpi = (await INTERPRETERS[document.language].nativeDpi?.(document.bytes)) ?? document.settings.dpi;
    const feed = { ...document.settings, dpi, area, isFigure: document.encapsulated, locate: document.locate };
    if (crop !== 'ink') return feed;
    // A figure's ink may lie off the paper, or outside a bounding box that is wrong.
    const paper = new Feeder(this.session.settings, this.session.governor, feed).defaultSize;
    const wide = { ...feed, area: area && unite(area, { x: 0, y: 0, ...paper }) };
    return width || height || this.session.settings.fixedPaper
      ? { ...wide, area: (await this.surveyInk(document, wide)) ?? wide.area }
      : wide;
  }

  /** Runs the document once in silence, to find the area that holds the ink of all its pages. */
  private async surveyInk(document: JobDocument, feed: Feed): Promise<Area | undefined> {
    const { session } = this;
    const { settings, governor } = session;
    const medium = { ...settings.medium, oversampling: 1 };
    const survey = {
      options: {},
      medium,
      xDpi: SURVEY_DPI,
      yDpi: SURVEY_DPI,
      takesJobDpi: false,
      fixedPaper: undefined,
    };
    const feeder = new Feeder({ ...settings, ...survey }, governor, feed);
    let area: Area | undefined;
    let count = this.pageCount;
    for await (const page of this.rerun(document, feeder, document.settings.range)) {
      if (!page) continue;
      if (++count > Math.min(this.selection.last, settings.limits.pageLimit)) break;
      const ink = this.selection.has(count) && session.attempt(`page ${count}`, () => inkBox(page.list, governor));
      const toPoints = invert(page.sheet.matrix);
      if (ink && toPoints) area = unite(areaOf(transformBox(toPoints, ink)), area);
    }
    return area;
  }
}

/** Counts a page, and says whether it prints. */
const admitsNext = (range: PageRange | undefined): boolean =>
  !range || (++range.count >= range.first && range.count <= range.last);

const areaOf = ({ left, top, right, bottom }: Box): Area => ({
  x: left,
  y: top,
  width: right - left,
  height: bottom - top,
});

function unite(a: Area, b = a): Area {
  return areaOf({
    left: Math.min(a.x, b.x),
    top: Math.min(a.y, b.y),
    right: Math.max(a.x + a.width, b.x + b.width),
    bottom: Math.max(a.y + a.height, b.y + b.height),
  });
}
