import type { Canvas } from '../graphics/canvas.js';
import { Feeder } from './feeder.js';
import { PrintedPage } from './page.js';
import type { Session } from './session.js';

export interface Drawing {
  readonly canvas: Canvas;
}

export interface DrawOptions {
  readonly units?: 'points' | 'pixels';
}

export function drawPage(session: Session, draw: (page: Drawing) => void, _options: DrawOptions): PrintedPage {
  const feeder = new Feeder(session.settings, session.governor);
  const sheet = feeder.loadSheet();
  draw(sheet);
  return new PrintedPage(1, 'drawing', feeder.plan({ sheet, list: sheet.canvas.displayList() }), session);
}
