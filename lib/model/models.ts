import { isObject } from '../convert/objects.js';
import { definesMethod } from '../convert/scalars/string.js';
import { ownAnnotations, prototypesOf } from './annotations.js';
import { classes, isClassesStrategy } from './classes.strategy.js';
import { derivationOf } from './derivation.js';
import { MemberTable } from './member-table.js';
import { definitionOf } from './model-definition.js';
import type { MemberInfo, ModelInfo, TracedMember } from './model-info.js';
import { lostFrom, traceOf } from './origins.js';
import type { RecordedModel, Redeclaration } from './recorded/description.js';
import { isOrmRecord, isStoredClass } from './recorded/orm-records.js';
import type { MappingStrategy } from './strategy.js';
import { resolveType, UNKNOWN } from './types/type-info.js';
import type { Class } from './types/type-ref.js';

/**
 * What a model is needed for, which decides whether its class is instantiated to find its fields.
 * - `source`: only if nothing else declares a member.
 * - `destination`: always, since it will be built with `new` anyway.
 * - `built`: a destination that a factory builds. As a source, but never if the constructor takes arguments.
 * - `declared`: never.
 */
export type Role = 'source' | 'destination' | 'built' | 'declared';

const SIDES = { source: 'source', destination: 'destination', built: 'destination', declared: undefined } as const;

/** The source of a map whose data has no known shape. */
export const OPEN_MODEL: ModelInfo = Object.freeze({
  ref: Object,
  name: 'object',
  entity: false,
  complete: false,
  open: true,
  members: new Map(),
});

/** Asks the strategies about each model once, and keeps the answers. */
export class Models {
  private readonly strategies: readonly MappingStrategy[];
  private readonly described = new WeakMap<object, RecordedModel[]>();
  private readonly known: Record<Role, WeakMap<object, ModelInfo>> = {
    source: new WeakMap(),
    destination: new WeakMap(),
    built: new WeakMap(),
    declared: new WeakMap(),
  };

  private decoratorsOnly?: Models;

  constructor(strategies: readonly MappingStrategy[]) {
    this.strategies = strategies.some(isClassesStrategy) ? [...strategies] : [...strategies, classes()];
  }

  get(ref: object, role: Role): ModelInfo {
    let model = this.known[role].get(ref);
    if (!model) this.known[role].set(ref, (model = this.read(ref, role)));
    return model;
  }

  /**
   * The key for a side of a map: an `EntitySchema` with a `target` is that class, as it is in relations.
   * Ask when a map is registered, too, which tells the strategy of the schema before a relation names it.
   */
  identity<Ref>(ref: Ref): Ref | Class<object> {
    return isObject(ref) ? (this.classOf(ref) ?? ref) : ref;
  }

  /** The class of a model's objects: the model itself, or the `target` of an `EntitySchema`. */
  classOf(ref: object): Class<object> | undefined {
    if (typeof ref === 'function') return ref as Class<object>;
    return definitionOf(ref) ? undefined : this.descriptions(ref).find((description) => description.class)?.class;
  }

  /** The class whose decorators hold for a model. It differs from `classOf` only for a class that an ORM generated. */
  declarerOf(ref: object): Class<object> | undefined {
    const described = typeof ref === 'function' && this.descriptions(ref).find((description) => description.class);
    return described ? described.class : this.classOf(ref);
  }

  nameOf(ref: object): string {
    const given = definitionOf(ref)?.name ?? this.descriptions(ref).find(({ name }) => name)?.name;
    return given ?? (typeof ref === 'function' ? ref.name || '(anonymous class)' : '(unknown model)');
  }

  /** Whether a strategy lists its members. Marks that only keep a member out do not count. */
  isDeclared(ref: object): boolean {
    if (typeof ref !== 'function') return true;
    if (derivationOf(ref as Class)?.from.some((origin) => this.isDeclared(origin))) return true;
    return this.descriptions(ref).some(
      ({ members, complete, explicitOnly, schemaMembers }) =>
        complete === true ||
        explicitOnly === true ||
        schemaMembers !== undefined ||
        members.some((member) => !member.explicitOnly),
    );
  }

  /** Whether an undeclared class has its own text or JSON form, as a Decimal, an ObjectId or a Buffer has. */
  printsItself(ref: object): boolean {
    const { prototype } = ref as { prototype: object };
    return (
      !this.isDeclared(ref) && ['toString', 'toJSON', 'valueOf'].some((method) => definesMethod(prototype, method))
    );
  }

  private descriptions(ref: object): RecordedModel[] {
    let all = this.described.get(ref);
    if (all) return all;
    all = [];
    let subject = ref;
    for (const strategy of this.strategies) {
      const description = strategy.describe(subject);
      if (description) all.push(description);
      subject = description?.class ?? subject;
      if (description?.complete) break;
    }
    this.described.set(ref, all);
    return all;
  }

  private read(ref: object, role: Role): ModelInfo {
    const side = SIDES[role];
    const schemaSide = side === 'destination' ? 'input' : 'output';
    const own = definitionOf(ref)?.members(schemaSide);
    const descriptions: RecordedModel[] = own
      ? [{ members: own, complete: true, entity: definitionOf(ref)?.entity }]
      : this.descriptions(ref);
    const recorded = descriptions.find((description) => description.redeclarations);
    const complete = descriptions.some((description) => description.complete);
    const type = this.declarerOf(ref) as (new () => object) | undefined;

    const inSchema = recorded?.schemaMembers?.(schemaSide) ?? [];
    const fields = recorded?.fields?.filter((field) => !field.resolved()) ?? [];
    // Where `@AutoMap` picks some fields, the others were left out, perhaps on purpose.
    const declaresFields = fields.length > 0 && !hasAutoMap(type);
    const described = [...descriptions.map(({ members }) => members), inSchema, declaresFields ? fields : []];
    const derived = complete ? [] : this.derivedMembers(type, role);
    const trace = complete ? undefined : traceOf(type, recorded?.mappedType, (origin) => this.get(origin, role));

    const table = new MemberTable(side);
    table.reserve([...derived, ...inSchema].map(({ name }) => name));
    for (const members of described) members.forEach((member) => table.addDescribed(member));
    for (const field of recorded?.fields ?? []) table.addType(field);
    let constructorError: string | undefined;
    if (type && !complete) {
      const declared = [...described, derived.filter(({ accessor }) => !accessor)];
      table.addClass(type, (name) => declared.some((members) => members.some((member) => member.name === name)));
      for (const member of derived) table.addDerived(member, derivationOf(type)?.partial === true);
      try {
        if (this.mayInstantiate(ref, type, role)) table.addFields(new type());
      } catch (error) {
        constructorError = String(error);
      }
    }
    for (const traced of trace?.members ?? []) table.addTraced(this.asInherited(traced, recorded, role));
    for (const facts of redeclarationsAmong(descriptions)) table.addRedeclared(facts);
    for (const description of descriptions) {
      table.addTransforms(description);
      if (description.explicitOnly) table.close(description);
    }

    const { members } = table;
    const entity = descriptions.find((description) => description.entity);
    if (entity) table.shareGuards();
    const isResolved = (name: string): unknown => recorded?.fields?.find((field) => field.name === name)?.resolved();
    const record = !entity && isOrmRecord(ref);
    return {
      ref,
      name: this.nameOf(ref),
      class: this.classOf(ref),
      create: entity?.create,
      modelOf: entity?.modelOf,
      snapshot: entity?.snapshot,
      // With its columns unknown, a map into a record cannot be checked as one into an entity is.
      entity: entity !== undefined || (record && side !== 'destination'),
      extendsEntity: record ? !isStoredClass(ref) : entity?.extendsEntity,
      record,
      trace,
      fields: fields
        .map(({ name }) => name)
        .filter((name) => !descriptions.some((one) => one.members.some((member) => member.name === name))),
      lost: trace && side && lostFrom({ trace, members }, side).filter(({ name }) => !isResolved(name)),
      complete,
      excludesRest: descriptions.some((description) => description.explicitOnly),
      open: false,
      members,
      constructorError,
    };
  }

  /** A member of the original class, as a mapped type inherits it. */
  private asInherited({ member, origin }: TracedMember, recorded: RecordedModel | undefined, role: Role): MemberInfo {
    const exposed =
      origin.excludesRest && recorded?.redeclarations?.some((own) => own.name === member.name && own.exposed);
    const inherited = exposed ? { ...member, explicitOnly: false } : member;
    if (!origin.entity) return inherited;
    // The ORM's type says what is stored. A mapped type is no entity, and shows what the other decorators say.
    this.decoratorsOnly ??= new Models(this.strategies.filter(isClassesStrategy));
    const type = this.decoratorsOnly.get(origin.ref, role).members.get(member.name)?.type ?? UNKNOWN;
    return { ...inherited, type: { ...type, optional: member.type.optional } };
  }

  private derivedMembers(type: Class | undefined, role: Role): MemberInfo[] {
    const derivation = derivationOf(type);
    const all = derivation?.from.flatMap((origin) => [...this.get(origin, role).members.values()]) ?? [];
    return all.filter(({ name }) => derivation?.keeps(name));
  }

  private mayInstantiate(ref: object, type: Class, role: Role): boolean {
    if (role === 'destination') return true;
    return role !== 'declared' && !this.isDeclared(ref) && (role === 'source' || type.length === 0);
  }
}

/**
 * What subclasses declare again. A type from an earlier strategy, such as a column's, still wins, except in a DTO that
 * extends its entity.
 */
function redeclarationsAmong(descriptions: readonly RecordedModel[]): readonly Redeclaration[] {
  const at = descriptions.findIndex((description) => description.redeclarations);
  const all = descriptions[at]?.redeclarations ?? [];
  if (all.length === 0 || descriptions.some((description) => description.extendsEntity)) return all;
  const earlier = descriptions.slice(0, at).flatMap(({ members }) => members);
  const isTyped = (name: string): boolean =>
    earlier.some((member) => member.name === name && member.type && resolveType(member.type).kind !== 'unknown');
  return all.map((facts) => (isTyped(facts.name) ? { ...facts, type: undefined } : facts));
}

function hasAutoMap(type: Class | undefined): boolean {
  return prototypesOf(type ?? {}).some((level) => ownAnnotations(level).some(({ kind }) => kind === 'autoMap'));
}
