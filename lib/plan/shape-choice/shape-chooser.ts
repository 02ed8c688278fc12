import type { Policy } from '../../config/policy.js';
import { isPlainObject } from '../../convert/objects.js';
import type { ProblemCode } from '../../errors/codes.js';
import { modelsWithin, UNKNOWN, type TypeInfo } from '../../model/types/type-info.js';
import type { Class } from '../../model/types/type-ref.js';
import { isScalarRef } from '../catalogue.js';
import { AS_IT_IS, type Shape, type TypeCase } from '../map-plan.js';
import type { PlanContext, ShapeContext } from '../plan-context.js';
import { countShared } from './closest-model.js';
import { elementOf, isConvertible, isConvertibleThroughout, scalarKindOf } from './convertible.js';
import { discriminatedShape } from './discriminated-shape.js';
import { dynamicShape } from './dynamic-shape.js';
import { converterCases, covers, transformCases } from './type-cases.js';
import { typeName } from './type-name.js';

/** Decides what the value of one member must become. */
export class ShapeChooser {
  private readonly policy: Policy;

  constructor(
    private readonly planning: PlanContext,
    private readonly context: ShapeContext,
  ) {
    this.policy = context.spec.config.policy;
  }

  shape(from: TypeInfo, to: TypeInfo): Shape {
    const shape = this.converted(from, to);
    const { valueTransforms } = this.context.spec.scope;
    const cases = valueTransforms.length > 0 && !('element' in shape) ? transformCases(valueTransforms, to) : [];
    return cases.length > 0 ? { kind: 'transformed', of: shape, cases } : shape;
  }

  /** The shape of an element of a container. */
  private part(from: TypeInfo, to: TypeInfo): Shape {
    const shape = this.shape(from, to);
    if (!this.policy.enforcesTypes || to.kind === 'json') return shape;
    return { kind: 'present', of: shape, nullable: to.nullable === true, optional: to.optional === true };
  }

  private converted(from: TypeInfo, to: TypeInfo): Shape {
    const cases = this.converters(from, to);
    if (cases.length === 0) return this.direct(from, to);
    const result = new ShapeChooser(this.planning, { ...this.context, computed: true, trustsInstances: true }).direct(
      UNKNOWN,
      to,
    );
    return { kind: 'converted', cases, result, otherwise: this.direct(covers(cases, from) ? UNKNOWN : from, to) };
  }

  private converters(from: TypeInfo, to: TypeInfo): TypeCase[] {
    const { scope, origin } = this.context.spec;
    if (this.policy.conversion === 'none' || origin === 'instanceCopy') return [];
    const { typeConverters } = this.planning.catalogue;
    if (scope.typeConverters.length + typeConverters.length === 0) return [];
    // A converter between two models is an ordinary nested map, and is found as one.
    const registered = typeConverters.filter(
      ({ source, destination }) => isScalarRef(source) || isScalarRef(destination),
    );
    return converterCases([...scope.typeConverters, ...registered], from, to);
  }

  /** The shape without type converters or value transforms of its own. */
  direct(from: TypeInfo, to: TypeInfo): Shape {
    const { conversion } = this.policy;
    const exact = conversion === 'none';
    if (to.kind === 'invalid') return this.refuse('INVALID_TYPE', `Its type cannot be used: ${to.reason}.`);
    if (from.kind === 'invalid')
      return this.refuse('INVALID_TYPE', `The type of its source cannot be used: ${from.reason}.`);
    if (!isConvertible(from, to, this.planning.catalogue.models)) return this.noConversion(from, to);
    if (to.discriminator) return discriminatedShape(this.planning, this.context, from, to, to.discriminator);
    switch (to.kind) {
      case 'scalar':
        return { kind: 'scalar', scalar: to.scalar, expected: scalarKindOf(from), exact };
      case 'enum':
        return { kind: 'enum', values: to.values, acceptsText: conversion === 'fromText' };
      case 'object':
        return this.object(from, this.planning.catalogue.models.identity(to.ref));
      case 'tuple':
        return { kind: 'tuple', parts: to.parts.map((part, index) => this.part(partAt(from, index), part)) };
      case 'union':
        return this.union(from, to.parts);
      case 'unknown':
      case 'json':
        return this.free(from, to);
      default:
        return { kind: to.kind, element: this.part(elementOf(from), to.element) };
    }
  }

  private object(from: TypeInfo, ref: object): Shape {
    const { planning, context } = this;
    const { catalogue, specs } = planning;
    const name = catalogue.models.nameOf(ref);
    if (catalogue.isValueObject(ref, from)) {
      const related =
        from.kind !== 'object' || from.ref === ref || (from.ref as Class).prototype instanceof (ref as Class);
      return related
        ? { kind: 'value', class: ref as Class, name, guard: catalogue.guardInto(context.spec.config.destination) }
        : this.noConversion(from, { kind: 'object', ref });
    }
    if (!this.policy.usesMaps) return { kind: 'object', plan: planning.planOf(specs.standalone(ref, this.policy)) };
    if (from.kind !== 'object' && from.kind !== 'json') return dynamicShape(planning, context, [ref], from);
    const source = from.kind === 'object' ? catalogue.models.identity(from.ref) : Object;
    return {
      kind: 'object',
      plan: planning.planOf(specs.nested({ source, destination: ref }, context.spec, context.place)),
    };
  }

  private union(from: TypeInfo, options: readonly TypeInfo[]): Shape {
    const { catalogue } = this.planning;
    const models = options.flatMap((type) =>
      type.kind === 'object' && !catalogue.isValueObject(type.ref, UNKNOWN) ? [type.ref] : [],
    );
    // Only containers and free-form parts need the source's type: to map their elements, or to notice a leak.
    const sourceFor = (type: TypeInfo): TypeInfo => {
      const matters = 'element' in type || (type.kind === 'json' && from.kind === 'object' && models.length === 0);
      return matters && isConvertibleThroughout(from, type, catalogue.models) ? from : UNKNOWN;
    };
    const parts = options
      .filter((type) => type.kind !== 'object' || !models.includes(type.ref))
      .map((type) => this.direct(sourceFor(type), type));
    if (models.length === 0) return { kind: 'union', parts };
    // Models are tried before a record or free-form data, which would accept any object.
    const at = parts.findIndex(({ kind }) => kind === 'record' || kind === 'free');
    const dynamic = dynamicShape(this.planning, this.context, models, from);
    if (at < 0) parts.push(dynamic);
    else parts.splice(at, 0, { ...dynamic, declines: (value) => this.fitsNone(value, from, models) });
    return { kind: 'union', parts };
  }

  /** Whether a plain object, of which nothing is declared or registered, has nothing in common with the models. */
  private fitsNone(value: object, from: TypeInfo, refs: readonly object[]): boolean {
    const { catalogue } = this.planning;
    if (!isPlainObject(value) || modelsWithin(from).length > 0) return false;
    if (this.policy.usesMaps && refs.some((ref) => catalogue.into(ref).length > 0)) return false;
    return refs.every((ref) => countShared(value, catalogue.model(ref, 'built')) === 0);
  }

  private free(from: TypeInfo, to: TypeInfo): Shape {
    const { catalogue } = this.planning;
    const { spec, storesJson } = this.context;
    if (this.policy.enforcesTypes && to.kind === 'unknown') {
      const fix = 'Declare it, as in @AutoMap(() => String) or @AutoMap(() => [Line]); Object accepts any data.';
      return this.refuse('UNTYPED_MEMBER', `Its type is not known, so parse() cannot check it. ${fix}`);
    }
    const models = modelsWithin(from).filter((ref) => catalogue.isModel(ref));
    // A request's nested DTO may be stored in a JSON column, cut to its own members.
    const stored = storesJson && to.kind === 'json' && models.every((ref) => !catalogue.model(ref, 'declared').entity);
    if (models.length > 0 && stored) return this.direct(from, from);
    if (models.length > 0) {
      const type = from.kind === 'array' ? '[TheDto]' : 'TheDto';
      const fix = `Declare its type, as in @AutoMap(() => ${type}), or use mapWith(TheDto). A list needs [TheDto]; a union with null, an interface and an 'import type' leave no type behind.`;
      const cause = to.kind === 'json' ? 'Its type is Object' : 'Its type is not known at run time';
      return this.refuse(
        'UNTYPED_MEMBER',
        `${cause}, so the whole ${typeName(from, catalogue.models)} would leak. ${fix}`,
      );
    }
    if (to.kind === 'unknown' && 'element' in from)
      return { kind: from.kind, element: this.shape(from.element, UNKNOWN) };
    const onUncut = to.kind === 'unknown' ? this.context.onUncut : undefined;
    if (from.kind === 'json') return { kind: 'free', copiesContainer: false, onUncut };
    const expected = from.kind === 'scalar' ? from.scalar : undefined;
    return {
      kind: 'free',
      guard: catalogue.guardInto(spec.config.destination),
      copiesContainer: to.kind === 'unknown',
      expected,
      onUncut,
    };
  }

  private noConversion(from: TypeInfo, to: TypeInfo): Shape {
    const [source, target] = [from, to].map((type) => typeName(type, this.planning.catalogue.models));
    const fix =
      'Correct its declared type (a list is written [Type]), add transform() or convertUsing() to its rule, or register a type converter.';
    return this.refuse('NO_CONVERSION', `Its source is ${source}, which does not convert to ${target}. ${fix}`);
  }

  private refuse(code: ProblemCode, message: string): Shape {
    this.context.report.add(code, this.context.member, message);
    return AS_IT_IS;
  }
}

function partAt(type: TypeInfo, index: number): TypeInfo {
  return type.kind === 'tuple' ? (type.parts[index] ?? UNKNOWN) : elementOf(type);
}
