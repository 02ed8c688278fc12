import { annotate } from '../../model/annotations.js';
import { AutoMap as declareMember } from '../../model/decorators.js';
import type { TypeRef } from '../../model/types/type-ref.js';
import type { ClassIdentifier } from '../api/common-types.js';
import { AutoMapperLogger } from '../api/logger.js';
import { recordedType } from './class-members.js';

type TypeFunction = () => ClassIdentifier | [ClassIdentifier];

export interface AutoMapOptions {
  type?: TypeFunction;
  /** Accepted, and without effect: every depth is mapped. */
  depth?: number;
  /** The member is read, but never written by convention. */
  isGetterOnly?: boolean;
}

/**
 * Declares a member, for the mappings of this entry and for profiles of the main entry alike.
 *
 * @example
 * class OrderDto {
 *   \@AutoMap() id!: number;
 *   \@AutoMap(() => [LineDto]) lines!: LineDto[];
 * }
 */
export function AutoMap(typeOrOptions: TypeFunction | AutoMapOptions = {}): PropertyDecorator {
  const { type, isGetterOnly }: AutoMapOptions =
    typeof typeOrOptions === 'function' ? { type: typeOrOptions } : typeOrOptions;
  const declare = declareMember(type && (() => type() as TypeRef));
  return (prototype, key) => {
    declare(prototype, key);
    const name = key as string;
    if (isGetterOnly)
      annotate(prototype, { kind: 'autoMap', member: name, facts: { name, explicitOnly: 'destination' } });
    if (type ?? recordedType(prototype, name)) return;
    AutoMapperLogger.warn(
      `The type of ${prototype.constructor.name}.${name} is not known at run time, so the member is skipped. ` +
        'Name it, as in @AutoMap(() => String) or @AutoMap(() => [Line]).',
    );
  };
}
