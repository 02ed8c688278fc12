// node type-check.mjs TYPESCRIPT: compiles the project in the working directory, with the package's declarations
// checked as they are without skipLibCheck. Those of Nest and TypeORM are their own affair, and take long.
import assert from 'node:assert/strict';
import { createRequire } from 'node:module';

const ts = createRequire(import.meta.url)(process.argv[2]);
const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
const { fileNames, options, errors } = ts.parseJsonConfigFileContent(config, ts.sys, process.cwd());
const program = ts.createProgram(fileNames, { ...options, skipLibCheck: false, emitDeclarationOnly: true });

const shipped = program.getSourceFiles().filter(({ fileName }) => fileName.includes('/nestjs-profile-mapper/dist/'));
const own = fileNames.map((name) => program.getSourceFile(name));
let declarations = '';
const diagnostics = [
  ...errors,
  ...program.getOptionsDiagnostics(),
  ...[...shipped, ...own].flatMap((file) => [
    ...program.getSyntacticDiagnostics(file),
    ...program.getSemanticDiagnostics(file),
  ]),
  ...program.emit(undefined, (_name, text) => (declarations += text)).diagnostics,
];

if (diagnostics.length > 0) {
  console.error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost(options)));
  process.exit(1);
}
assert(shipped.length > 0 && declarations !== '', 'Nothing was checked.');
assert.deepEqual(declarations.match(/import\("[^"]*\/dist\/[^"]*"\)\.\w+/g), null);
