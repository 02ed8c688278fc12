import type { Relation, Table } from '../table.js';
import type { Dmmf } from './protocol.js';
import { tableOf } from './table-of.js';

const quoted = JSON.stringify;

/** The text of the generated file. No name in a schema can hold a `$`, so its own names have one. */
export function modelsFile({ datamodel, schema }: Dmmf, client: string): string {
  const inputs = new Set(schema.inputObjectTypes.prisma?.map(({ name }) => name));
  return [
    '// Written by "prisma generate". Changes to this file are lost.\n/* eslint-disable */',
    `import * as $mapper from "nestjs-profile-mapper/prisma";\nimport * as $client from ${quoted(client)};`,
    ...datamodel.models.map((model) => modelCode(tableOf(model, datamodel), inputs)),
  ]
    .join('\n\n')
    .concat('\n');
}

function modelCode({ name, key, keyName, columns, relations }: Table<string>, inputs: ReadonlySet<string>): string {
  // A view cannot be written, so the client has no such types for it.
  const [create, update] = [`${name}UncheckedCreateInput`, `${name}UncheckedUpdateInput`].map((input) =>
    inputs.has(input) ? `$client.Prisma.${input}` : 'never',
  );
  const relationType = ({ model, list, nullable }: Relation<string>): string =>
    `${model}${list ? '[]' : nullable ? ' | null' : ''}`;
  const relationCode = ({ model, ...facts }: Relation<string>): string =>
    `{ model: () => ${model}, ...${quoted(facts)} }`;
  return `export interface ${name} extends $client.${name} {
${Object.entries(relations)
  .map(([field, relation]) => `  ${field}?: ${relationType(relation)};\n`)
  .join('')}}
export const ${name}: $mapper.PrismaModel<${name}, ${create}, ${update}> = $mapper.prismaModel($client.Prisma, {
  name: ${quoted(name)},
  key: ${quoted(key)},${keyName ? `\n  keyName: ${quoted(keyName)},` : ''}
  columns: {\n${entriesCode(columns, quoted)}  },
  relations: {\n${entriesCode(relations, relationCode)}  },
});`;
}

function entriesCode<T>(entries: Readonly<Record<string, T>>, codeOf: (entry: T) => string): string {
  return Object.entries(entries)
    .map(([name, entry]) => `    ${name}: ${codeOf(entry)},\n`)
    .join('');
}
