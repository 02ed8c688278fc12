import { basename, join } from 'node:path';
import { testExamples } from '../docs/examples.js';
import { pagesIn, readPage } from '../docs/page.js';
import { newDatabase } from './database.js';

// DOCS_PAGE=docs/orms/prisma.md node test/orms/run.mjs docs
const only = process.env.DOCS_PAGE;

describe('the examples for other ORMs', () => {
  // A page imports as if it stood in the folder of its ORM's tests.
  const pages = only ? [readPage(only)] : pagesIn('docs/orms');
  testExamples(
    pages.map((page) => ({ ...page, folder: join(__dirname, basename(page.name, '.md')) })),
    async ({ folder }) => {
      process.env.DATABASE_URL = await newDatabase(folder);
    },
  );
});
