import { MappingError } from 'nestjs-profile-mapper/core';

export type Outcome = { value: unknown } | { error: Pick<MappingError, 'code' | 'path' | 'message'> };

/** What a call gives, or how it fails. Only a `MappingError` is a way to fail. */
export async function outcomeOf(call: () => unknown): Promise<Outcome> {
  try {
    return { value: await call() };
  } catch (error) {
    if (!(error instanceof MappingError)) throw error;
    return { error: { code: error.code, path: error.path, message: error.message } };
  }
}

/** Counts what the cases came to, so that a property cannot hold merely because every call fails, or none does. */
export class Tally {
  private readonly counts = new Map<string, number>();

  add(outcome: Outcome) {
    const kind = 'error' in outcome ? outcome.error.code : 'value';
    this.counts.set(kind, (this.counts.get(kind) ?? 0) + 1);
  }

  expectAtLeast(least: Record<string, number>) {
    for (const [kind, count] of Object.entries(least)) {
      expect({ [kind]: Math.min(this.counts.get(kind) ?? 0, count) }).toEqual({ [kind]: count });
    }
  }
}
