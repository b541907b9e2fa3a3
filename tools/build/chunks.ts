/**
 * Turns the modules that esbuild splits a program into, into the functions that src/host/launcher.ts runs.
 *
 * esbuild's own CommonJS would not do. It assigns the variables of lazily loaded code from within a closure, so V8 cannot
 * take a class or a constant for fixed, and hot loops pay for that at every use.
 */
import ts from 'typescript';

const specifiers = (elements: readonly (ts.ImportSpecifier | ts.ExportSpecifier)[]): [string, string][] =>
  elements.map(({ propertyName, name }) => [(propertyName ?? name).text, name.text]);

/** Imports are copied, which is right as long as no module exports a variable that it changes. */
function importing({ importClause, moduleSpecifier }: ts.ImportDeclaration, file: ts.SourceFile): string {
  const from = `__load(${moduleSpecifier.getText(file)})`;
  const { name, namedBindings: bindings } = importClause ?? {};
  const targets = name ? [name.text] : [];
  if (bindings && ts.isNamespaceImport(bindings)) targets.push(bindings.name.text);
  else if (bindings) targets.push(`{${specifiers(bindings.elements).map((pair) => pair.join(':'))}}`);
  return targets.length > 0 ? `var ${targets.map((target) => `${target}=${from}`)};` : `${from};`;
}

function exporting({ exportClause }: ts.ExportDeclaration): string {
  if (!exportClause || !ts.isNamedExports(exportClause)) throw new Error('a chunk may export only names');
  return `return{${specifiers(exportClause.elements).map(([local, exported]) => `${exported}:${local}`)}};`;
}

/** esbuild leaves other characters as they are in regular expressions. */
const inAscii = (code: string): string =>
  code.replace(/[^\0-\x7f]/g, (c) => `\\u${c.charCodeAt(0).toString(16).padStart(4, '0')}`);

export function asChunk(module: string): string {
  const file = ts.createSourceFile('chunk.js', module, ts.ScriptTarget.Latest);
  let [imports, body, exports] = ['', '', ''];
  for (const statement of file.statements) {
    if (ts.isImportDeclaration(statement)) imports += importing(statement, file);
    else if (ts.isExportDeclaration(statement)) exports += exporting(statement);
    else body += statement.getFullText(file);
  }
  body = body.replace(/\bimport\(\s*("[^"]+")\s*\)/g, 'Promise.resolve($1).then(__load)');
  const url = body.includes('__url') ? `var __url=__load("node:url").pathToFileURL(__filename).href;` : '';
  return inAscii(`(function(__load,__filename){"use strict";var require=__load;${url}${imports}${body};${exports}})`);
}
