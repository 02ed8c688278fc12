import type { MemberDescription } from './strategy.js';
import type { Model } from './types/type-ref.js';

export interface ModelDefinition {
  readonly name: string;
  /** Its objects are rows that an ORM stores. */
  readonly entity?: boolean;
  /** Called when the model is first needed. A schema may describe what it accepts and what it gives differently. */
  readonly members: (side: 'input' | 'output') => readonly MemberDescription[];
}

const DEFINITION = Symbol.for('nestjs-profile-mapper.model');

export function createModel<T>(definition: ModelDefinition): Model<T> {
  return Object.freeze({ [DEFINITION]: definition }) as unknown as Model<T>;
}

export function definitionOf(ref: object): ModelDefinition | undefined {
  return (ref as { [DEFINITION]?: ModelDefinition })[DEFINITION];
}
