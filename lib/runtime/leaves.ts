import { isMap, isObject, isSet } from '../convert/objects.js';
import { refuse, refuseUnlisted } from '../convert/refuse.js';
import { CONVERT_TO, isScalar } from '../convert/scalars/conversions.js';
import { kindOf } from '../errors/kind-of.js';
import { MappingError } from '../errors/mapping.error.js';
import { printsWholeRecord } from '../model/recorded/orm-records.js';
import type { Shape, ShapeOf } from '../plan/shape.js';
import { faultWithin, holdsMembers, leak } from '../convert/free-form-search.js';
import { isInstanceOf } from './takes.js';

export function fitScalar(shape: ShapeOf<'scalar'>, value: unknown): unknown {
  const { scalar, exact } = shape;
  const isRight = isScalar(value, scalar);
  if (scalar === 'string' && isObject(value) && printsWholeRecord(value)) throw leak(value);
  if (!exact) return isRight ? value : CONVERT_TO[scalar](value);
  if (scalar === 'date' && typeof value === 'string') return CONVERT_TO.date(value);
  if (!isRight) throw mismatch(shape, value);
  if ((scalar === 'number' || scalar === 'date') && Number.isNaN(Number(value)))
    throw refuse(value, describe(shape), 'it is invalid');
  return value;
}

export function fitEnum({ values, acceptsText }: ShapeOf<'enum'>, value: unknown): unknown {
  const found =
    values.find((allowed) => allowed === value) ?? values.find((allowed) => acceptsText && String(allowed) === value);
  if (found === undefined) throw refuseUnlisted(value, values);
  return found;
}

export function fitValueObject(shape: ShapeOf<'value'>, value: unknown): unknown {
  if (!isInstanceOf(shape, value)) {
    const why =
      'a class with no declared members is never constructed. Register a type converter, or put @AutoMap() on its members';
    throw refuse(value, shape.name, why);
  }
  if (shape.guard(value as object) === 'model') throw leak(value as object);
  return value;
}

export function fitFreeForm(shape: ShapeOf<'free'>, value: unknown, depthLimit: number): unknown {
  const { guard, copiesContainer, onUncut } = shape;
  if (!isObject(value)) return value;
  const fault = guard && faultWithin(value, guard, depthLimit);
  if (fault) throw fault;
  if (onUncut && holdsMembers(value)) onUncut();
  if (!copiesContainer) return value;
  if (Array.isArray(value)) return [...(value as unknown[])];
  return isSet(value) ? new Set(value) : isMap(value) ? new Map(value) : value;
}

/** The error for a value of the wrong kind. */
export function mismatch(shape: Shape, value: unknown): MappingError {
  const forLists = shape.kind === 'object' && shape.plan.origin !== 'parse' && Array.isArray(value);
  const pair = forLists && `${shape.plan.source.name}, ${shape.plan.destination.name}`;
  const hint = pair
    ? ` A list is mapped by mapArray(), as in mapArray(list, ${pair}), or by a member whose type is a list.`
    : '';
  return new MappingError('CONVERSION_FAILED', `expected ${describe(shape)}, but found ${kindOf(value)}.${hint}`);
}

function describe(shape: Shape): string {
  switch (shape.kind) {
    case 'scalar':
      return shape.scalar === 'date' ? 'a Date' : `a ${shape.scalar}`;
    case 'enum':
      return shape.values.map((value) => (typeof value === 'string' ? `'${value}'` : String(value))).join(' or ');
    case 'array':
    case 'set':
      return 'a list';
    case 'tuple':
      return `a list of ${shape.parts.length}`;
    case 'union':
      return [...new Set(shape.parts.map(describe))].join(' or ');
    case 'value':
      return `an instance of ${shape.name}`;
    case 'converted':
      return describe(shape.otherwise);
    case 'transformed':
    case 'present':
      return describe(shape.of);
    default:
      return shape.kind === 'free' ? 'a value' : 'an object';
  }
}
