#!/usr/bin/env node
// Prisma starts a generator as a process and speaks JSON-RPC with it, one message to a line. Answers go to stderr.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { clientImport } from './client-import.js';
import { modelsFile } from './models-file.js';
import type { GenerateParams, Request } from './protocol.js';

const MANIFEST = { prettyName: 'models for nestjs-profile-mapper', defaultOutput: 'generated/mapper' };

function generate({ generator, otherGenerators, dmmf }: GenerateParams): null {
  const folder = generator.output.value;
  const text = modelsFile(dmmf, clientImport(otherGenerators, folder));
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'models.ts'), text);
  return null;
}

function answer(request: Request): object {
  try {
    return { result: request.method === 'generate' ? generate(request.params) : { manifest: MANIFEST } };
  } catch (error) {
    const { message, stack } = error as Error;
    return { error: { code: -32000, message, data: { stack } } };
  }
}

if (process.env.PRISMA_GENERATOR_INVOCATION) {
  createInterface({ input: process.stdin }).on('line', (line) => {
    const request = JSON.parse(line) as Request;
    console.error(JSON.stringify({ jsonrpc: '2.0', id: request.id, ...answer(request) }));
  });
} else {
  console.error(
    'Prisma runs this command. Add this to schema.prisma, and run "npx prisma generate":\n\n' +
      'generator mapper {\n  provider = "nestjs-profile-mapper-prisma"\n}',
  );
  process.exitCode = 1;
}
