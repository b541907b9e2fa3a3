import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, it } from 'vitest';
import { ResidentFonts } from '../../src/fonts/resident.js';
import { fontFiles } from '../../src/host/font-files.js';
import { testBudget } from '../support/budget.js';
import { sfnt, simpleGlyph, trueTypeTables, type1Font } from '../support/font-builders.js';

const root = mkdtempSync(join(tmpdir(), 'platen-fonts-'));
afterAll(() => rmSync(root, { recursive: true }));

const folder = join(root, 'fonts');
const wide = (name) => type1Font(name, { A: '0 1234 hsbw endchar' });
mkdirSync(join(folder, 'deeper'), { recursive: true });
symlinkSync(folder, join(folder, 'deeper', 'loop'));
writeFileSync(join(folder, 'deeper', 'any.ttf'), sfnt(trueTypeTables('House-Sans', [simpleGlyph([[0, 0]])])));
writeFileSync(join(folder, 'no-extension'), wide('Times-Roman'));
writeFileSync(join(folder, 'damaged.pfa'), '%!PS-AdobeFont-1.0\n/FontName /Helvetica def');
writeFileSync(join(root, 'Outside.pfa'), wide('Outside'));

function widthOfA(name, fonts = 'system') {
  const files = fontFiles({ fonts, fontPath: [join(root, 'absent'), folder] });
  const face = new ResidentFonts(files, testBudget(), () => {}).find(name);
  return [face.name, face.glyph(face.idOfName('A')).width];
}

it('finds a font in the font path by its PostScript name', () => {
  expect(widthOfA('House-Sans')).toEqual(['House-Sans', 600]);
});

it('puts the font path before the standard fonts', () => {
  expect(widthOfA('Times-Roman')).toEqual(['Times-Roman', 1234]);
});

it('passes over a damaged file', () => {
  expect(widthOfA('Helvetica')).toEqual(['Helvetica', 667]);
});

it('looks nowhere but in the bundled set when told so', () => {
  expect(widthOfA('Times-Roman', 'bundled')).toEqual(['Times-Roman', 722]);
});

it('never takes a font name for a path', () => {
  for (const name of ['../Outside', '../Outside.pfa', join(root, 'Outside.pfa')])
    expect(widthOfA(name)[1]).not.toBe(1234);
});
