// An ESLint rule. Unlike import/no-cycle, it counts the imports of types too.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import ts from 'typescript';

const fileOf = (importer, specifier) => resolve(dirname(importer), specifier.replace(/\.js$/, '.ts'));

function importsOf(file) {
  const { importedFiles } = ts.preProcessFile(existsSync(file) ? readFileSync(file, 'utf8') : '');
  return importedFiles.filter(({ fileName }) => fileName.startsWith('.')).map(({ fileName }) => fileOf(file, fileName));
}

const known = new Map();

/** The shortest chain of imports from one file to another, if there is one. */
function chain(from, to) {
  const chains = new Map([[from, [from]]]);
  for (const [file, files] of chains) {
    if (!known.has(file)) known.set(file, importsOf(file));
    for (const next of known.get(file)) if (!chains.has(next)) chains.set(next, [...files, next]);
  }
  return chains.get(to);
}

export default {
  create(context) {
    const { filename, cwd } = context;
    // An editor keeps the rule loaded while files change.
    known.delete(filename);
    const check = ({ source }) => {
      const circle = source?.value.startsWith('.') && chain(fileOf(filename, source.value), filename);
      if (!circle) return;
      const files = circle.map((file) => relative(cwd, file)).join(' -> ');
      context.report({ node: source, message: `This import closes a circle: ${files}` });
    };
    return { ImportDeclaration: check, ExportNamedDeclaration: check, ExportAllDeclaration: check };
  },
};
