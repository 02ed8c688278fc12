import type { MappedClasses } from './mapped-classes.js';
import type { Project } from './project.js';
import { decoratorNodesOf, decoratorsOf, optionOf, withoutThunk, type Decorator } from './source/decorators.js';
import type { LoadOrder } from './source/load-order.js';
import { isStored, type Member, type Members } from './source/members.js';
import { fileOf, MAPPER, packageOf, symbolOf } from './source/symbols.js';
import { isKnown } from './types/comparison.js';
import { hintOf, type Hint } from './types/hints.js';
import { leavesOf, UNKNOWN, type MemberType } from './types/member-type.js';
import { initialType, recordedType } from './types/recorded-type.js';
import { writtenType } from './types/written-type.js';
import { ts, type TS } from './typescript.js';

/** A member of which the run time will know less than is written. */
export interface Gap {
  readonly member: Member;
  readonly lacks: 'type' | 'optional';
  readonly written: MemberType;
  /** An entity fills it, so its value may be absent, or of a type that the driver chooses. */
  readonly fromEntity: boolean;
  readonly hints: readonly Hint[];
  /** This package's `@AutoMap`, if it stands on the field itself. */
  readonly autoMap?: TS.CallExpression;
  /** The type that `autoMap` gives already. */
  readonly given?: TS.Expression;
}

/** Compares each mapped member's written type with what will be known of it at run time. */
export function findGaps(project: Project, members: Members, mapped: MappedClasses, order: LoadOrder): Gap[] {
  const gaps = new Map<TS.Node, Gap>();
  const add = (member: Member, fromEntity: boolean): void => {
    if (gaps.has(member.field) || isStored(member)) return;
    const gap = gapOf(project, order, member, fromEntity);
    if (gap) gaps.set(member.field, gap);
  };
  for (const type of new Set([...mapped.filledFromEntities, ...mapped.destinations])) {
    for (const member of mapped.membersOf(type, 'destination')) add(member, mapped.filledFromEntities.has(type));
  }

  // A source's type serves only to find and check nested maps, so only members that hold declared classes need one.
  const isDeclaredClass = (leaf: MemberType): boolean => leaf.kind === 'class' && members.isDeclared(leaf.type);
  for (const type of mapped.sources) {
    if (!members.isDeclared(type) || members.isEntity(type)) continue;
    for (const member of mapped.membersOf(type, 'source')) {
      if (leavesOf(writtenType(project, member.type)).every(isDeclaredClass)) add(member, false);
    }
  }
  return [...gaps.values()];
}

function gapOf(project: Project, order: LoadOrder, member: Member, fromEntity: boolean): Gap | undefined {
  const { checker } = project;
  const { field } = member;
  const typeOf = (node: TS.Node): TS.Type => checker.getTypeAtLocation(node);
  // What a base class states holds only while the subclass writes the same type.
  const fields = member.fields.filter((other) => typeOf(other) === typeOf(field));
  const decorators = fields.flatMap((other) => decoratorsOf(project, other));
  const hints = decorators.map((decorator) => hintOf(project, decorator));
  const autoMaps = decorators.filter((decorator) => decorator.package === MAPPER && decorator.name === 'AutoMap');
  const givenTypes = autoMaps.flatMap((decorator) => typeGivenTo(project, decorator) ?? []);

  const type = writtenType(project, typeOf(field));
  // A type given to @AutoMap replaces the hints, and `parse` must go on accepting the null that they allow.
  const isRequired = autoMaps.some((decorator) => optionOf(project, decorator, 'required'));
  const written = {
    ...type,
    nullable: type.nullable || (isRequired && hints.some((hint) => hint.nullable)),
    optional: type.optional || field.questionToken !== undefined,
  };

  const decorated = fields.find((other) => decoratorNodesOf(other).length > 0);
  const recorded = decorated ? recordedType(project, decorated) : UNKNOWN;
  // In a circle of imports the compiler's record of a class may be `undefined`.
  const [file, home] = [field.getSourceFile(), recorded.kind === 'class' && fileOf(recorded.type.symbol)];
  const isUnsure = home && home !== file && order.reaches(home, file);
  const learnt = recorded === UNKNOWN && !hints.some((hint) => hint.item) ? initialType(project, field) : recorded;

  const hasType = givenTypes.length > 0 || isKnown(written, hints, isUnsure ? UNKNOWN : learnt);
  const saysOptional = hints.some((hint) => hint.optional) || givenTypes.some((node) => isOptional(project, node));
  if (hasType && (saysOptional || !written.optional || !fromEntity)) return undefined;

  const own = autoMaps.filter(({ call }) => call.parent.parent === field);
  const autoMap = own.find((decorator) => typeGivenTo(project, decorator)) ?? own[0];
  const given = autoMap && typeGivenTo(project, autoMap);
  return { member, lacks: hasType ? 'optional' : 'type', written, fromEntity, hints, autoMap: autoMap?.call, given };
}

function typeGivenTo(project: Project, autoMap: Decorator): TS.Expression | undefined {
  const [first] = autoMap.call.arguments;
  const isFunction = first && project.checker.getTypeAtLocation(first).getCallSignatures().length > 0;
  return isFunction ? first : optionOf(project, autoMap, 'type');
}

function isOptional(project: Project, type: TS.Expression): boolean {
  const node = withoutThunk(type);
  if (!ts.isCallExpression(node)) return false;
  const symbol = symbolOf(project, node.expression);
  if (packageOf(symbol) !== MAPPER) return false;
  return (
    symbol?.name === 'optional' ||
    (symbol?.name === 'nullable' && node.arguments.some((inner) => isOptional(project, inner)))
  );
}
