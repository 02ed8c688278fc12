import { placeOf } from '../finding.js';
import type { Gap } from '../gaps.js';
import type { MappedClasses } from '../mapped-classes.js';
import type { Project } from '../project.js';
import { decoratorNodesOf } from '../source/decorators.js';
import type { LoadOrder } from '../source/load-order.js';
import type { Member, Members } from '../source/members.js';
import { symbolOf } from '../source/symbols.js';
import { isNarrowed } from '../types/comparison.js';
import type { MemberType } from '../types/member-type.js';
import { recordedNameOf } from '../types/recorded-type.js';
import { allLeavesOf } from '../types/written-type.js';
import { hasModifier, ts, type TS } from '../typescript.js';
import { bindingOf } from './bindings.js';

const BY_HAND = 'Write its type by hand, as in @AutoMap(() => Type).';
const UNDECLARED_SOURCE =
  'Its class is a source with no decorators, and one would hide its other fields. Put @AutoMap() on all of them.';
const UNDECLARED_MEMBER = `Its class is also a source, of which a decorator would make it a member. ${BY_HAND}`;
const ONLY_FIELDS =
  'In a class with @AutoMap, @Field declares no member. Give @Field the type, or put @AutoMap() on all the fields.';
const VERBATIM = `A map of the /automapper entry uses its class, and a type could add the member to that map. ${BY_HAND}`;
const wrap = (name: string): string => `Wrap the type, as in Relation<${name}> with type Relation<T> = T.`;

/** Knows where a fix would break the app, or would change what it maps. */
export class Obstacles {
  /** Fields that must gain no decorator, with the reason. */
  private readonly frozen = new Map<TS.Node, string>();

  constructor(
    private readonly project: Project,
    private readonly members: Members,
    private readonly mapped: MappedClasses,
    private readonly order: LoadOrder,
  ) {
    for (const type of [...mapped.sources, ...mapped.destinations]) {
      for (const { field } of changedByAutoMap(members.of(type))) this.frozen.set(field, ONLY_FIELDS);
    }
    for (const type of mapped.sources) {
      const why = members.isDeclared(type) ? UNDECLARED_MEMBER : UNDECLARED_SOURCE;
      for (const { field, decorators } of members.of(type)) {
        if (why === UNDECLARED_SOURCE || decorators.length === 0) this.frozen.set(field, why);
      }
    }
    for (const type of mapped.verbatim) for (const { field } of members.of(type)) this.frozen.set(field, VERBATIM);
  }

  /** Why the gap has to be closed by hand. If it need not be, the imports of its fix are counted from now on. */
  admit(gap: Gap): string | undefined {
    const { field } = gap.member;
    const file = field.getSourceFile();
    // Where a type is given already, the fix only wraps it.
    const leaves = gap.given ? [] : allLeavesOf(this.project, gap.written);
    const obstacle = this.inField(gap) ?? leaves.map((leaf) => this.inType(leaf, file)).find(Boolean);
    if (obstacle) return obstacle;

    const targets = leaves.flatMap((leaf) => {
      const symbol = leaf.kind === 'class' ? leaf.type.symbol : leaf.kind === 'enum' ? leaf.symbol : undefined;
      return (symbol && bindingOf(this.project, file, symbol)?.target) ?? [];
    });
    const name = targets.map((target) => this.order.endangeredBy(file, target)).find(Boolean);
    if (name) {
      const fix = ts.isTypeReferenceNode(name.parent) ? wrap(name.text) : 'Move one of the classes.';
      return `Its type needs a circular import, in which ${placeOf(name)} could read ${name.text} too early. ${fix}`;
    }
    for (const target of targets) this.order.add(file, target);
    return undefined;
  }

  private inField({ member: { field, owner }, lacks, written, hints, autoMap, given }: Gap): string | undefined {
    if (!this.project.options.experimentalDecorators) return 'Set "experimentalDecorators": true in the tsconfig.';
    if (ts.isParameter(field) || ts.isClassExpression(owner) || hasModifier(field, ts.ModifierFlags.Abstract)) {
      return 'No decorator can stand here. Make it an ordinary field of a class declaration.';
    }
    if (given) {
      const isInline = ts.findAncestor(given, (node) => node === autoMap) !== undefined;
      return isInline ? undefined : 'Wrap the type in its options in optional().';
    }
    if (isNarrowed(written, hints)) {
      const fix = lacks === 'optional' ? 'Add @IsOptional(), or use @ApiPropertyOptional().' : BY_HAND;
      return `@AutoMap would overrule the different type that another decorator states. ${fix}`;
    }
    // The first decorator makes the compiler record the field's type, which reads that class at once.
    const name = decoratorNodesOf(field).length === 0 ? recordedNameOf(this.project, field) : undefined;
    if (name && this.isDefinedLater(name))
      return `A decorator would read ${name.text} before it is defined. ${wrap(name.text)}`;
    return this.frozen.get(field);
  }

  private isDefinedLater(name: TS.Identifier): boolean {
    const declaration = symbolOf(this.project, name)?.valueDeclaration;
    if (!declaration || !ts.isClassDeclaration(declaration)) return false;
    const [file, home] = [name.getSourceFile(), declaration.getSourceFile()];
    return home === file ? declaration.pos > name.pos : this.order.reaches(home, file);
  }

  private inType(leaf: MemberType, file: TS.SourceFile): string | undefined {
    if (leaf.kind === 'unknown') return `The check cannot express ${leaf.text}. ${BY_HAND}`;
    if (leaf.kind !== 'class') return undefined;
    const { members, mapped } = this;
    const { type } = leaf;
    const { name } = type.symbol;
    if (members.isEntity(type)) return `${name} is an entity, so every column would be mapped. Give the member a DTO.`;
    if (!bindingOf(this.project, file, type.symbol)) return `${name} cannot be imported here. Export it.`;
    const isEmpty = !mapped.isValueObject(type) && !members.of(type).some((member) => members.exists(member, true));
    return isEmpty && members.of(type).length > 0 ? `No member of ${name} is declared. Declare them first.` : undefined;
  }
}

/** The members on which an `@AutoMap` would change which of GraphQL's fields are mapped. */
function changedByAutoMap(members: readonly Member[]): readonly Member[] {
  const onlyFields = members.filter(
    ({ decorators }) => decorators.length > 0 && decorators.every(({ name }) => name === 'Field'),
  );
  const hasAutoMap = members.some(({ decorators }) => decorators.some(({ name }) => name === 'AutoMap'));
  return hasAutoMap || onlyFields.length === 0 ? onlyFields : members;
}
