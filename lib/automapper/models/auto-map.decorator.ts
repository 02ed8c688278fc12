import { AutoMap as declareMember } from '../../model/decorators.js';
import { reflected } from '../../model/types/reflected-type.js';
import type { TypeRef } from '../../model/types/type-ref.js';
import type { ClassIdentifier } from '../api/common-types.js';
import { AutoMapperLogger } from '../api/logger.js';
import { publish, recordedType } from './class-members.js';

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
export function AutoMap(typeOrOptions?: TypeFunction | AutoMapOptions): PropertyDecorator {
  const { type, depth, isGetterOnly }: AutoMapOptions =
    typeof typeOrOptions === 'object' ? typeOrOptions : { type: typeOrOptions, depth: 1 };
  const declare = declareMember({ type: type && (() => type() as TypeRef), isGetterOnly });
  return (prototype, key) => {
    declare(prototype, key);
    const name = key as string;
    const recorded = recordedType(prototype, name);
    // The compiler records parameters for an accessor only, and none if it has no setter.
    const parameters = reflected('design:paramtypes', prototype, name) as unknown[] | undefined;
    const facts = {
      type: type ?? (() => recorded),
      depth,
      isGetterOnly: isGetterOnly || (parameters && !parameters.length),
    };
    if (type ?? recorded) return publish(prototype, name, facts);
    AutoMapperLogger.warn(
      `The type of ${prototype.constructor.name}.${name} is not known at run time, so the member is skipped. ` +
        'Name it, as in @AutoMap(() => String) or @AutoMap(() => [Line]).',
    );
  };
}
