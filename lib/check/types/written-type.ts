import type { Project } from '../project.js';
import { isClass, isGlobal, symbolOf } from '../source/symbols.js';
import { ts, type TS } from '../typescript.js';
import { JSON_TYPE, leavesOf, type Literal, type MemberType } from './member-type.js';

const CONTAINERS = new Map<string, 'array' | 'set' | 'map'>([
  ['Array', 'array'],
  ['ReadonlyArray', 'array'],
  ['Set', 'set'],
  ['ReadonlySet', 'set'],
  ['Map', 'map'],
  ['ReadonlyMap', 'map'],
]);

const SCALARS = ['String', 'Number', 'Boolean', 'BigInt', 'Date'];

/** Only a generic type that grows at each step nests deeper. */
const DEEPEST = 16;
const MOST_MODELS = 200;

/** Puts a type of the checker into the mapper's terms. */
export function writtenType(project: Project, given: TS.Type, enclosing: readonly TS.Type[] = []): MemberType {
  const { checker } = project;
  // The mapper awaits a promise, so a member's type is that of the result.
  const type = checker.getAwaitedType(given) ?? given;
  if (type === checker.getAnyType() || type.flags & ts.TypeFlags.Unknown) return JSON_TYPE;
  const all = type.isUnion() ? type.types : [type];
  const present = all.filter(({ flags }) => !(flags & (ts.TypeFlags.Null | ts.TypeFlags.Undefined)));
  const flags = {
    nullable: all.some((part) => part.flags & ts.TypeFlags.Null),
    optional: all.some((part) => part.flags & ts.TypeFlags.Undefined),
  };
  const inner = (part: TS.Type): MemberType => writtenType(project, part, [...enclosing, type]);
  const isEndless = enclosing.includes(type) || enclosing.length > DEEPEST;
  const read = isEndless ? undefined : readUnion(project, type, present, inner);
  return { ...(read ?? { kind: 'unknown', text: checker.typeToString(given) }), ...flags };
}

/** The members of an interface or an object type. */
export function shapeOf(project: Project, model: TS.Type): [name: string, type: MemberType][] {
  return model.getProperties().map((member) => {
    const type = writtenType(project, project.checker.getTypeOfSymbol(member));
    return [member.name, { ...type, optional: type.optional || (member.flags & ts.SymbolFlags.Optional) !== 0 }];
  });
}

/** The leaves of a type, and those of the models in it at any depth. */
export function allLeavesOf(project: Project, type: MemberType): MemberType[] {
  const leaves = leavesOf(type);
  const models = new Set<TS.Type>();
  for (const leaf of leaves) {
    if (leaf.kind !== 'model' || models.has(leaf.type)) continue;
    if (models.add(leaf.type).size > MOST_MODELS) return [{ kind: 'unknown', text: 'a type of endless depth' }];
    leaves.push(...shapeOf(project, leaf.type).flatMap(([, member]) => leavesOf(member)));
  }
  return leaves;
}

export function literalOf({ checker }: Project, type: TS.Type): Literal | undefined {
  if (type.isStringLiteral() || type.isNumberLiteral()) return type.value;
  return type.flags & ts.TypeFlags.BooleanLiteral ? checker.typeToString(type) === 'true' : undefined;
}

/** The values of an enum, an `as const` object or an `as const` list. */
export function valuesOf(project: Project, holder: TS.Type): (Literal | undefined)[] {
  const { checker } = project;
  const types = checker.isArrayLikeType(holder)
    ? checker.getTypeArguments(holder as TS.TypeReference)
    : holder.getProperties().map((member) => checker.getTypeOfSymbol(member));
  return types.flatMap((type) => (type.isUnion() ? type.types : [type])).map((type) => literalOf(project, type));
}

type Inner = (part: TS.Type) => MemberType;

/** `options` are the parts of `type` other than `null` and `undefined`; mostly there is one. */
function readUnion(project: Project, type: TS.Type, options: TS.Type[], inner: Inner): MemberType | undefined {
  if (isJson(project, options)) return JSON_TYPE;
  const literals = options.flatMap((option) => (isBitFlag(option) ? [] : (literalOf(project, option) ?? [])));
  const isBoolean = literals.includes(true) && literals.includes(false);
  const values = literals.filter((value) => !isBoolean || typeof value !== 'boolean');
  const others = options.filter((option) => !isBitFlag(option) && literalOf(project, option) === undefined);

  const parts = others.map((option) => readSingle(project, option, inner));
  if (options.some(isBitFlag)) parts.push({ kind: 'scalar', name: 'Number' });
  if (isBoolean) parts.push({ kind: 'scalar', name: 'Boolean' });
  if (values.length > 0) parts.unshift({ kind: 'enum', values, symbol: holderOf(project, type, values) });
  if (!parts.every((part) => part !== undefined)) return undefined;
  return parts.length > 1 ? { kind: 'union', parts } : parts[0];
}

function readSingle(project: Project, type: TS.Type, inner: Inner): MemberType | undefined {
  const { checker } = project;
  const { StringLike, NumberLike, BigIntLike, NonPrimitive, Object: Structured, Intersection } = ts.TypeFlags;
  // An intersection with a primitive is a branded one.
  const is = (flags: TS.TypeFlags): boolean =>
    (type.isIntersection() ? type.types : [type]).some((t) => t.flags & flags);
  if (is(StringLike)) return { kind: 'scalar', name: 'String' };
  if (is(NumberLike)) return { kind: 'scalar', name: 'Number' };
  if (is(BigIntLike)) return { kind: 'scalar', name: 'BigInt' };
  if (type.flags & NonPrimitive) return JSON_TYPE;
  if (!(type.flags & (Structured | Intersection)) || is(ts.TypeFlags.Instantiable)) return undefined;

  const symbol = type.getSymbol();
  const builtIn = symbol && isGlobal(project, symbol) ? symbol.name : '';
  const typeArguments = (): MemberType[] => checker.getTypeArguments(type as TS.TypeReference).map(inner);
  const container = CONTAINERS.get(builtIn);
  if (builtIn === 'Object') return JSON_TYPE;
  if (SCALARS.includes(builtIn)) return { kind: 'scalar', name: builtIn };
  if (container) return { kind: container, element: typeArguments()[container === 'map' ? 1 : 0] as MemberType };
  if (checker.isTupleType(type)) {
    const { minLength, elementFlags } = (type as TS.TupleTypeReference).target;
    return minLength === elementFlags.length ? { kind: 'tuple', parts: typeArguments() } : undefined;
  }
  if (symbol && isClass(project, symbol)) return { kind: 'class', type };

  const members = type.getProperties();
  const index = type.getStringIndexType() ?? type.getNumberIndexType();
  if (index) {
    const element = inner(index);
    return element.kind === 'json' ? JSON_TYPE : members.length === 0 ? { kind: 'record', element } : undefined;
  }
  const isData = type.getCallSignatures().length === 0 && !members.some(({ flags }) => flags & ts.SymbolFlags.Method);
  if (!isData || members.some(isGuarded)) return undefined;
  return members.length > 0 ? { kind: 'model', type } : JSON_TYPE;
}

/** A member of `Partial<Dto>` and the like. A model of such a type would lack the guards of the class. */
function isGuarded({ declarations = [] }: TS.Symbol): boolean {
  return declarations.some((node) => ts.isPropertyDeclaration(node));
}

/** The usual recursive alias for any JSON value. */
function isJson({ checker }: Project, options: readonly TS.Type[]): boolean {
  const isRecord = (type: TS.Type): boolean => type.getProperties().length === 0 && !!type.getStringIndexType();
  const scalars = [checker.getStringType(), checker.getNumberType()];
  return (
    scalars.every((scalar) => options.includes(scalar)) &&
    options.some(isRecord) &&
    options.some((type) => checker.isArrayLikeType(type))
  );
}

/** A member of an enum such as `{ Read = 1 << 0, Write = 1 << 1 }`, whose values are combined into unlisted ones. */
function isBitFlag(type: TS.Type): boolean {
  const declaration = type.isNumberLiteral() ? type.getSymbol()?.valueDeclaration : undefined;
  if (!declaration || !ts.isEnumMember(declaration)) return false;
  return declaration.parent.members.some(({ initializer }) => initializer && ts.isBinaryExpression(initializer));
}

/** The enum, or the constant that has the name of the type, if it holds just these values. */
function holderOf(project: Project, type: TS.Type, values: readonly Literal[]): TS.Symbol | undefined {
  const bare = type.getNonNullableType();
  const declaration = bare.getSymbol()?.valueDeclaration;
  // To the checker, an enum with one member is that member.
  const isMember = declaration !== undefined && ts.isEnumMember(declaration);
  const symbol = isMember ? symbolOf(project, declaration.parent.name) : (bare.getSymbol() ?? bare.aliasSymbol);
  if (!symbol || !(symbol.flags & (ts.SymbolFlags.RegularEnum | ts.SymbolFlags.Variable))) return undefined;
  const held = valuesOf(project, project.checker.getTypeOfSymbol(symbol));
  return held.length === values.length && values.every((value) => held.includes(value)) ? symbol : undefined;
}
