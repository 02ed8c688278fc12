import { readFileSync, writeFileSync } from 'node:fs';
import type { TS } from '../typescript.js';
import { UsageError } from '../usage.error.js';

export interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

const BOM = '\uFEFF';

export function insert(at: number, text: string): Edit {
  return { start: at, end: at, text };
}

export function replace(node: TS.Node, text: string): Edit {
  return { start: node.getStart(), end: node.end, text };
}

/** Changes all the files or, if one cannot be written, none. */
export function writeEdits(edits: ReadonlyMap<TS.SourceFile, readonly Edit[]>): void {
  const changes = [...edits].map(([{ fileName, text }, own]) => {
    const before = readFileSync(fileName);
    // The compiler drops the mark when it reads a file.
    const mark = before.toString().startsWith(BOM) && !text.startsWith(BOM) ? BOM : '';
    if (!before.equals(Buffer.from(mark + text))) {
      throw new UsageError(`${fileName} is not UTF-8, or has changed meanwhile. Nothing was written.`);
    }
    return { fileName, before, after: mark + applied(text, own) };
  });
  try {
    for (const { fileName, after } of changes) writeFileSync(fileName, after);
  } catch (error) {
    for (const { fileName, before } of changes) {
      if (!readFileSync(fileName).equals(before)) writeFileSync(fileName, before);
    }
    throw new UsageError(`${(error as Error).message}. Nothing was written.`);
  }
}

/** Insertions at one place keep their order. */
function applied(original: string, edits: readonly Edit[]): string {
  let [result, done] = ['', 0];
  for (const { start, end, text } of [...edits].sort((a, b) => a.start - b.start || a.end - b.end)) {
    result += original.slice(done, start) + text;
    done = end;
  }
  return result + original.slice(done);
}
