import type { Language } from '../language/context.js';
import { JobError } from '../language/errors.js';

export const interpretPcl: Language = () => {
  throw new JobError('unsupported', 'PCL 5 is not interpreted yet');
};
