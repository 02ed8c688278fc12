import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import ts from 'typescript';

// Jest and `npm run typecheck` find the library by their own settings, so neither notices when `npm start` cannot.
it('`npm start` finds the source of every entry that the sample app imports', () => {
  const root = resolve(__dirname, '../..');
  const host = { ...ts.sys, onUnRecoverableConfigFileDiagnostic() {} };
  const config = ts.getParsedCommandLineOfConfigFile(resolve(root, 'sample-app/tsconfig.build.json'), {}, host)!;
  const imports = config.fileNames.flatMap((file) =>
    ts
      .preProcessFile(readFileSync(file, 'utf8'))
      .importedFiles.map(({ fileName: entry }) => ({ entry, file }))
      .filter(({ entry }) => entry.startsWith('nestjs-profile-mapper')),
  );
  const missing = imports.filter(({ entry, file }) => {
    const found = ts.resolveModuleName(entry, file, config.options, ts.sys).resolvedModule;
    return !found || !resolve(found.resolvedFileName).startsWith(resolve(root, 'lib'));
  });

  expect(imports).not.toHaveLength(0);
  expect(missing).toEqual([]);
});
