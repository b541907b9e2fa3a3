import type { Language } from '../language/context.js';
import { Server } from './server.js';
import { createMachine } from './systemdict.js';
import { warmUpFor } from './warm-up.js';

export const interpretPostScript: Language = function* (bytes, context) {
  const m = createMachine(context);
  for (const event of m.state(Server).serve(bytes)) {
    warmUpFor(m);
    yield event;
  }
};
