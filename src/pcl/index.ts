import type { Language } from '../language/context.js';
import { JobError } from '../language/errors.js';
import { Interpreter } from './interpreter.js';

/** PCL 5e and 5c. As on a printer, a command that is wrong is skipped, so only a limit makes a job fail. */
export const interpretPcl: Language = function* (bytes, context) {
  const interpreter = new Interpreter(bytes, context);
  for (let goesOn = true; goesOn;) {
    try {
      goesOn = interpreter.resume();
    } catch (error) {
      if (error instanceof JobError) error.offset = interpreter.offset;
      yield* interpreter.finished;
      throw error;
    }
    yield* interpreter.finished.splice(0);
    yield { offset: interpreter.offset };
  }
};
