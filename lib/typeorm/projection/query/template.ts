import type { Builder } from '../metadata.js';
import type { KeyColumns } from './keys.js';

/** The text of a statement, with named parameters, and with marks where the page or the keys of a call go. */
export interface Template {
  readonly sql: string;
  readonly parameters: Readonly<Record<string, unknown>>;
}

/** A statement that looks keys up where its text has `KEYS`. Its rows have the key that found them in `cells`. */
export interface KeyTemplate extends Template {
  readonly link: KeyColumns;
  readonly cells: readonly string[];
}

export const KEYS = 'projected_keys_match';
// TypeORM takes only numbers for LIMIT and OFFSET, so these two stand in for a call's own.
export const TAKE = 9_007_199_254_740_881;
export const SKIP = 9_007_199_254_740_883;

export function templateOf(query: Builder): Template {
  return { sql: query.getQuery(), parameters: query.getParameters() };
}

/** Replaces the last mark only, since the caller's own SQL comes before it. */
export function filled(sql: string, mark: string | number, text: string | number): string {
  const at = sql.lastIndexOf(String(mark));
  return sql.slice(0, at) + text + sql.slice(at + String(mark).length);
}
