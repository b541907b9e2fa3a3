import { ResidentFonts } from '../../src/fonts/resident.js';
import { fontFiles } from '../../src/host/font-files.js';
import { testBudget } from './budget.js';

/** The bundled fonts, as a job sees them. Substitutions are added to `substitutions`. */
export function bundledFonts(substitutions = [], budget = testBudget()) {
  const files = fontFiles({ fonts: 'bundled', fontPath: [] });
  return new ResidentFonts(files, budget, (requested, used) => substitutions.push([requested, used]));
}
