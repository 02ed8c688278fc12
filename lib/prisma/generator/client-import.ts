import { existsSync, readFileSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import type { GeneratorBlock } from './protocol.js';

/** How a file in `folder` imports the client that the same schema generates. */
export function clientImport(generators: readonly GeneratorBlock[], folder: string): string {
  const client = generators.find(({ provider }) => /^prisma-client(-js|-ts)?$/.test(provider.value ?? ''));
  if (!client) throw new Error('The models are typed by the client, so the schema needs a generator "prisma-client".');
  const isCompiled = client.provider.value === 'prisma-client-js';
  if (isCompiled && !client.isCustomOutput) return '@prisma/client';
  const path = relative(folder, client.output.value).split(sep).join('/');
  if (path === '') throw new Error('The client has a models.ts too. Give this generator an output of its own.');
  return `${path.startsWith('../') ? '' : './'}${path}/${isCompiled ? 'index.js' : `client${extensionIn(client)}`}`;
}

/** Prisma chooses the extension of its own imports to suit the project, so the same one suits here. */
function extensionIn({ config: { importFileExtension, generatedFileExtension }, output }: GeneratorBlock): string {
  if (typeof importFileExtension === 'string') return importFileExtension && `.${importFileExtension}`;
  const file = join(
    output.value,
    `client.${typeof generatedFileExtension === 'string' ? generatedFileExtension : 'ts'}`,
  );
  return (
    (existsSync(file) ? /["']\.\/enums((?:\.\w+)?)["']/.exec(readFileSync(file, 'utf8'))?.[1] : undefined) ?? '.js'
  );
}
