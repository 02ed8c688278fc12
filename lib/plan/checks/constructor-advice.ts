import type { Matching } from '../matching/match.js';

/** What to write for a destination that gets its values through its constructor. */
export function constructorAdvice({ destination: { name, class: type } }: Pick<Matching, 'destination'>): string {
  const built = `(source) => new ${name}(${type?.length === 1 ? 'source' : '...'})`;
  return `If its constructor fills it, add .convertUsing(${built}). With constructUsing() in its place, the map sets its members afterwards.`;
}
