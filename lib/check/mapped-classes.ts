import type { Project } from './project.js';
import { isStored, type Member, type Members, type Side } from './source/members.js';
import { classesIn } from './source/symbols.js';
import type { Pair, Uses } from './source/uses.js';
import { allLeavesOf, writtenType } from './types/written-type.js';
import { ts, type TS } from './typescript.js';

/** The classes that maps name, and all that those nest, by the part that they play. */
export class MappedClasses {
  readonly sources: ReadonlySet<TS.Type>;
  /** Entities are left out: TypeORM says what their members are. */
  readonly destinations: ReadonlySet<TS.Type>;
  /** The destinations that may meet a relation that was not loaded. */
  readonly filledFromEntities: ReadonlySet<TS.Type>;
  readonly verbatim: ReadonlySet<TS.Type>;
  /** The maps between two classes, with the nested ones that convention leads to. */
  readonly pairs: Required<Pair>[] = [];
  private readonly nested = new Map<Member, TS.Type[]>();

  constructor(
    private readonly project: Project,
    private readonly members: Members,
    { maps, parts, verbatim }: Uses,
  ) {
    const destinationsOf = (pairs: readonly Pair[]): Set<TS.Type> =>
      this.withNested(
        pairs.flatMap(({ destination }) => (destination && !members.isEntity(destination) ? [destination] : [])),
        'destination',
      );
    const all = [...maps, ...parts];
    this.sources = this.withNested(
      maps.flatMap(({ source }) => source ?? []),
      'source',
    );
    this.destinations = destinationsOf(all);
    this.filledFromEntities = destinationsOf(all.filter(({ source }) => source && members.isEntity(source)));
    this.verbatim = this.withNested(verbatim, 'source');
    for (const { source, destination } of maps) if (source && destination) this.addPair(source, destination);
  }

  /** The members of a class that are mapped on that side. */
  membersOf(type: TS.Type, side: Side): Member[] {
    const { members } = this;
    const instantiated = side === 'destination' || !members.isDeclared(type);
    return members
      .of(type)
      .filter((member) => members.exists(member, instantiated) && !members.isExcluded(type, member, side));
  }

  /** Whether a nested class is passed by reference, as a `Money` or a `Decimal` is. A decorator would end that. */
  isValueObject(type: TS.Type): boolean {
    if (this.members.isDeclared(type)) return false;
    const declaration = type.getSymbol()?.valueDeclaration;
    if (!declaration || !ts.isClassLike(declaration) || !this.project.files.has(declaration.getSourceFile()))
      return true;
    const takesArguments = declaration.members.some((node) => ts.isConstructorDeclaration(node) && node.parameters[0]);
    const printsItself = type.getProperties().some(({ name }) => ['toString', 'toJSON', 'valueOf'].includes(name));
    return takesArguments || printsItself || this.sources.has(type);
  }

  private withNested(roots: readonly TS.Type[], side: Side): Set<TS.Type> {
    const types = new Set(roots);
    const isMapped = (type: TS.Type): boolean =>
      side === 'source' || !(this.members.isEntity(type) || this.isValueObject(type));
    for (const type of types) {
      const nested = this.membersOf(type, side).flatMap((member) => this.classesOf(member));
      for (const inner of nested.filter(isMapped)) types.add(inner);
    }
    return types;
  }

  private addPair(source: TS.Type, destination: TS.Type): void {
    if (this.pairs.some((pair) => pair.source === source && pair.destination === destination)) return;
    this.pairs.push({ source, destination });
    for (const member of this.membersOf(destination, 'destination')) {
      const match = this.members.named(source, member.name);
      const [[from], [to, other]] = [match ? this.classesOf(match) : [], this.classesOf(member)];
      if (from && to && !other && !this.isValueObject(to)) this.addPair(from, to);
    }
  }

  /** The classes in a member's written type, and those that its decorators name. */
  private classesOf(member: Member): TS.Type[] {
    const { project } = this;
    const known = this.nested.get(member);
    if (known) return known;
    const written = allLeavesOf(project, writtenType(project, member.type));
    const named = member.decorators
      .filter(({ name }) => /^(AutoMap|Type|Field|Api)/.test(name))
      .flatMap(({ call }) => call.arguments.flatMap((argument) => classesIn(project, argument)));
    const classes = [...written.flatMap((leaf) => (leaf.kind === 'class' ? [leaf.type] : [])), ...named]
      .flatMap(({ symbol }) => (symbol && symbol.flags & ts.SymbolFlags.Class ? [symbol] : []))
      .map((symbol) => project.checker.getDeclaredTypeOfSymbol(symbol));
    // What a JSON column holds is free-form to the mapper, whatever class is written for it.
    const nested = [...new Set(classes)].filter((type) => !isStored(member) || this.members.isEntity(type));
    this.nested.set(member, nested);
    return nested;
  }
}
