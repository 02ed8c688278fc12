import { testExamples } from './examples.js';
import { readPages } from './page.js';

// DOCS_PAGE=docs/errors.md npx jest test/docs/docs.spec.ts
describe('the examples in the documentation', () => testExamples(readPages(process.env.DOCS_PAGE)));
