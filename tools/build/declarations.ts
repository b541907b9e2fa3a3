import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import ts from 'typescript';

/** Writes the declarations that the entry points lead to, and no others. */
export function writeDeclarations(entryPoints: readonly string[], outDir: string): void {
  const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, '.');
  const emit = { declaration: true, emitDeclarationOnly: true, stripInternal: true, rootDir: 'src', outDir };
  const program = ts.createProgram(entryPoints, { ...options, ...emit });
  const reached = new Set(entryPoints.map((file) => resolve(file)));
  for (const file of reached) {
    const { diagnostics } = program.emit(program.getSourceFile(file), (name, text) => {
      mkdirSync(dirname(name), { recursive: true });
      writeFileSync(name, text);
      for (const [, path] of text.matchAll(/['"](\.[^'"]*)\.js['"]/g)) reached.add(join(dirname(file), `${path}.ts`));
    });
    if (diagnostics.length > 0)
      throw new Error(`${file}: ${ts.flattenDiagnosticMessageText(diagnostics[0].messageText, '\n')}`);
  }
}
