import ts from 'typescript';
import type { Page } from './page.js';

const CLAIM = /^\/\/\s*(?:=>(.*)|throws\s+([A-Z][A-Z\d_]+)\b)/;

interface Claim {
  readonly line: number;
  readonly expected?: string;
  readonly code?: string;
}

/** The page with its `// =>` and `// throws` comments turned into calls on `__docs`, and the lines that hold them. */
export function instrument(page: Page): { code: string; claimLines: number[] } {
  const file = ts.createSourceFile('page.ts', page.code, ts.ScriptTarget.Latest, true);
  const lineOf = (position: number) => file.getLineAndCharacterOfPosition(position).line + 1;
  const open = findClaims(file, lineOf);
  const claimLines = [...open.values()].map(({ line }) => line);
  const inserts: [position: number, text: string][] = [];
  const wrap = (node: ts.Node, before: string, after: string) =>
    inserts.push([node.getStart(), before], [node.end, after]);

  function attach(statement: ts.Statement, { line, expected, code }: Claim): boolean {
    if (code !== undefined) {
      const start = `${mayAwait(statement) ? 'await ' : ''}__docs.throws(${line}, '${code}', async () => `;
      if (ts.isExpressionStatement(statement)) wrap(statement.expression, `${start}(`, '))');
      else wrap(statement, `${start}{`, '});');
      return true;
    }
    const value = valueOf(statement);
    if (value) wrap(value, `__docs.equal(${line}, (`, `), () => (${expected?.replace(/;\s*$/, '')}\n))`);
    return value !== undefined;
  }

  function visit(node: ts.Node): void {
    if (ts.isStatement(node)) {
      if (node.parent === file) inserts.push([node.getStart(), `;__docs.at(${lineOf(node.getStart())});`]);
      for (const { pos } of ts.getTrailingCommentRanges(page.code, node.end) ?? []) {
        const claim = open.get(pos);
        if (claim && attach(node, claim)) open.delete(pos);
      }
    }
    ts.forEachChild(node, visit);
  }
  visit(file);

  for (const { line } of open.values()) {
    throw new Error(
      `${page.name}:${line}: this comment checks nothing. Put it on the last line of an expression or a declaration, after the semicolon.`,
    );
  }
  let [code, done] = ['', 0];
  for (const [position, text] of inserts.sort(([a], [b]) => a - b)) {
    code += page.code.slice(done, position) + text;
    done = position;
  }
  return { code: code + page.code.slice(done), claimLines };
}

/** By position. Comments are read between tokens, so that text in a string is never taken for one. */
function findClaims(file: ts.SourceFile, lineOf: (position: number) => number): Map<number, Claim> {
  const claims = new Map<number, Claim>();
  function visit(node: ts.Node): void {
    const before = ts.getLeadingCommentRanges(file.text, node.pos) ?? [];
    for (const { pos, end } of [...before, ...(ts.getTrailingCommentRanges(file.text, node.end) ?? [])]) {
      const match = CLAIM.exec(file.text.slice(pos, end));
      if (match) claims.set(pos, { line: lineOf(pos), expected: match[1], code: match[2] });
    }
    node.getChildren().forEach(visit);
  }
  visit(file);
  return claims;
}

function valueOf(statement: ts.Statement): ts.Expression | undefined {
  if (ts.isExpressionStatement(statement) || ts.isReturnStatement(statement)) return statement.expression;
  return ts.isVariableStatement(statement) ? statement.declarationList.declarations.at(-1)?.initializer : undefined;
}

function mayAwait(node: ts.Node): boolean {
  const owner = ts.findAncestor(node.parent, ts.isFunctionLike);
  return !owner || (ts.getCombinedModifierFlags(owner) & ts.ModifierFlags.Async) !== 0;
}
