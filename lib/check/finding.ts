import { relative } from 'node:path';
import type { Member } from './source/members.js';
import type { TS } from './typescript.js';

export interface Finding {
  readonly member: Member;
  /** What is wrong, and what to write. */
  readonly message: string;
  /** The decorator that `--fix` writes. Absent where the user has to decide. */
  readonly fix?: string;
}

export function labelOf({ owner, name }: Member): string {
  return `${owner.name?.text ?? '(anonymous class)'}.${name}`;
}

/** As `file:line:column`, which editors and terminals link to. */
export function placeOf(node: TS.Node): string {
  const file = node.getSourceFile();
  const { line, character } = file.getLineAndCharacterOfPosition(node.getStart());
  return `${relative('.', file.fileName)}:${line + 1}:${character + 1}`;
}
