import ts from 'typescript';

/** Whether an app gives a value or gets it. A type that is exported by name may be used for either. */
type Flow = 'given' | 'got' | 'either';
const OPPOSITE = { given: 'got', got: 'given', either: 'either' } as const;

/** The steps that lead to a break, then what broke. */
type Break = string[] | undefined;

/** Apps pass these back but never write one, so a new member asks nothing of them. */
const MADE_BY_THE_LIBRARY = ['Mapper', 'Mapping'];

const RESTRICTIONS = ['Private', 'Protected', 'Abstract', 'Readonly'] as const;

/**
 * Compares a release's types with today's, part by part. Assignability would not do: it misses
 * an optional member that is gone, and lets the parameters of a method narrow.
 */
export class Comparison {
  private readonly checker: ts.TypeChecker;
  private readonly known = new Map<ts.Type, Map<ts.Type, Partial<Record<Flow, Break>>>>();
  private readonly open = new Set<ts.Symbol>();

  constructor(program: ts.Program) {
    this.checker = program.getTypeChecker();
  }

  /** The first break in each export. */
  ofEntries(old: ts.SourceFile, now: ts.SourceFile): string[] {
    const exported = this.exportsOf(now);
    return [...this.exportsOf(old)].flatMap(
      ([name, symbol]) => at(name, this.ofExports(symbol, exported.get(name)))?.join(' > ') ?? [],
    );
  }

  private exportsOf(entry: ts.SourceFile): Map<string, ts.Symbol> {
    const { checker } = this;
    const symbols = checker.getExportsOfModule(checker.getSymbolAtLocation(entry)!);
    return new Map(symbols.map((s) => [s.name, s.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(s) : s]));
  }

  private ofExports(old: ts.Symbol, now: ts.Symbol | undefined): Break {
    // An entry still lists a name whose declaration was stripped as internal.
    if (!now?.declarations) return ['is gone'];
    const as = (meaning: ts.SymbolFlags, typeOf: (symbol: ts.Symbol) => ts.Type, flow: Flow): Break => {
      if (!(old.flags & meaning)) return undefined;
      return now.flags & meaning ? this.ofTypes(typeOf(old), typeOf(now), flow) : ['is gone'];
    };
    return (
      as(ts.SymbolFlags.Value, (symbol) => this.checker.getTypeOfSymbol(symbol), 'got') ??
      as(ts.SymbolFlags.Type, (symbol) => this.checker.getDeclaredTypeOfSymbol(symbol), 'either') ??
      // The overloads of a function have been paired already, in whatever order they stand.
      (old.flags & ts.SymbolFlags.Type ? ofDeclarations(old.declarations?.[0], now.declarations[0]) : undefined)
    );
  }

  private ofTypes(old: ts.Type, now: ts.Type, flow: Flow): Break {
    if (old === now) return undefined;
    const partners = this.known.get(old) ?? new Map<ts.Type, Partial<Record<Flow, Break>>>();
    const results = partners.get(now) ?? {};
    this.known.set(old, partners.set(now, results));
    if (!(flow in results)) {
      results[flow] = undefined; // Ends the walk of a type that holds itself.
      results[flow] = this.ofUnions(this.choicesOf(old, flow), this.choicesOf(now, flow), flow);
    }
    return results[flow];
  }

  private choicesOf(type: ts.Type, flow: Flow): ts.Type[] {
    if (type.isUnion()) return type.types.flatMap((choice) => this.choicesOf(choice, flow));
    // NoInfer<T>
    if (type.flags & ts.TypeFlags.Substitution) return this.choicesOf((type as ts.SubstitutionType).baseType, flow);
    // Options & Refuse<...> takes what the constraint of Options takes.
    if (type.isIntersection() && isComputed(type)) return this.choicesOf(type.types[0]!, flow);
    const constraint = type.flags & ts.TypeFlags.TypeParameter && flow !== 'got' && type.getConstraint();
    return constraint ? this.choicesOf(constraint, flow) : [type];
  }

  private ofUnions(old: ts.Type[], now: ts.Type[], flow: Flow): Break {
    const text = (type: ts.Type) => this.checker.typeToString(type);
    const kept = (was: ts.Type) => {
      const namesakeFirst = [...now.filter((is) => was.symbol && is.symbol?.name === was.symbol.name), ...now];
      return closest(
        namesakeFirst,
        (is) => this.ofChoices(was, is, flow),
        () => `${text(was)} is gone`,
      );
    };
    if (flow !== 'got') return first(old, kept);
    if (old[0]?.flags === ts.TypeFlags.Void) return undefined;

    // A list of codes may grow, but apps compare with each one that it had.
    const codes = old.filter((type) => type.isStringLiteral());
    const others = now.filter((type) => !(codes.length > 1 && type.isStringLiteral()));
    return (
      first(codes, kept) ??
      first(others, (is) =>
        closest(
          old,
          (was) => this.ofChoices(was, is, flow),
          () => `may now be ${text(is)}`,
        ),
      )
    );
  }

  /** An empty break says that the two have nothing in common. */
  private ofChoices(old: ts.Type, now: ts.Type, flow: Flow): Break {
    if (old === now || (isComputed(old) && isComputed(now))) return undefined;
    // NonNullable<Given> is the app's own type, whatever its constraint is.
    if (flow === 'got' && [old, now].every((type) => type.isIntersection() && isComputed(type.types[0]!))) return;
    if (old.flags & now.flags & ts.TypeFlags.UniqueESSymbol)
      return old.symbol.name === now.symbol.name ? undefined : [];
    const [from, to] = flow === 'got' ? [now, old] : [old, now];
    if (!isObject(old) || !isObject(now)) return this.checker.isTypeAssignableTo(from, to) ? undefined : [];

    if (this.isForeign(old) && this.isForeign(now)) {
      // By the names of members, so that an array may become an Iterable.
      const names = from.getProperties().map(({ name }) => name);
      if (to.getProperties().some((member) => !isOptional(member) && !names.includes(member.name))) return [];
      const [was, is] = [old, now].map((type) => (type as ts.TypeReference).typeArguments ?? []);
      return first(was!, (type, index) => is![index] && at(`<${index}>`, this.ofTypes(type, is![index], flow)));
    }

    // A builder returns ever new instances of itself.
    const named = old.getSymbol() && old.symbol.flags & ts.SymbolFlags.Interface ? old.symbol : undefined;
    if (named && this.open.has(named) && named.name === now.getSymbol()?.name) return undefined;
    if (named) this.open.add(named);
    const found = this.ofObjects(old, now, flow);
    if (named) this.open.delete(named);
    return found;
  }

  /** An array, a Promise, a Repository: what counts is what it holds. */
  private isForeign(type: ts.Type): boolean {
    const declaration = type.getSymbol()?.declarations?.[0];
    if (!declaration) return this.checker.isTupleType(type);
    const isOutside = declaration.getSourceFile().fileName.includes('/node_modules/');
    return isOutside && (type.symbol.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Interface)) !== 0;
  }

  private ofObjects(old: ts.Type, now: ts.Type, outer: Flow): Break {
    const symbol = old.getSymbol();
    const isMadeForApps = MADE_BY_THE_LIBRARY.includes(symbol?.name ?? '');
    const isClass = symbol && symbol.flags & ts.SymbolFlags.Class;
    const flow = isMadeForApps || isClass ? 'got' : outer;
    const [was, is] = [membersOf(old), membersOf(now)];
    const isDemanded = (member: ts.Symbol) =>
      flow === 'given' ? !isOptional(member) : !isMadeForApps && has(member.valueDeclaration, 'Abstract');
    const [values, valuesNow] = [old.getStringIndexType(), now.getStringIndexType()];
    return (
      this.ofOverloads(old.getCallSignatures(), now.getCallSignatures(), flow) ??
      this.ofOverloads(old.getConstructSignatures(), now.getConstructSignatures(), flow) ??
      first([...was], ([name, member]) => at(name, this.ofMembers(member, is.get(name), flow))) ??
      first([...is], ([name, member]) => (!was.has(name) && isDemanded(member) ? [`now needs ${name}`] : undefined)) ??
      (values && (valuesNow ? at('[key]', this.ofTypes(values, valuesNow, flow)) : []))
    );
  }

  private ofMembers(old: ts.Symbol, now: ts.Symbol | undefined, flow: Flow): Break {
    if (!now) return ['is gone'];
    if (flow !== 'got' && isOptional(old) && !isOptional(now)) return ['is now required'];
    return (
      ofRestrictions(old.valueDeclaration, now.valueDeclaration) ??
      this.ofTypes(this.checker.getTypeOfSymbol(old), this.checker.getTypeOfSymbol(now), flow)
    );
  }

  private ofOverloads(old: readonly ts.Signature[], now: readonly ts.Signature[], flow: Flow): Break {
    if (old.length > 0 && now.length === 0) return [];
    return first(old, (was) => {
      const found = closest(
        now,
        (is) => this.ofSignatures(was, is, flow),
        () => 'is gone',
      );
      const parameters = was.parameters.map(({ name }) => name).join(', ');
      return at(`${old.length > 1 ? 'overload ' : ''}(${parameters})`, found);
    });
  }

  private ofSignatures(old: ts.Signature, now: ts.Signature, flow: Flow): Break {
    const needed = now.parameters.filter(isNeeded)[old.parameters.filter(isNeeded).length];
    if (needed && flow === 'got') return [`now needs ${needed.name}`];
    const ofParameter = (parameter: ts.Symbol, index: number): Break => {
      const partner = now.parameters[index] ?? now.parameters.find(isRest);
      if (!partner) return ['is gone'];
      const type = isRest(parameter) ? this.checker.getTypeOfSymbol(partner) : now.getTypeParameterAtPosition(index);
      return this.ofTypes(this.checker.getTypeOfSymbol(parameter), type, OPPOSITE[flow]);
    };
    return (
      first(old.parameters, (parameter, index) => at(parameter.name, ofParameter(parameter, index))) ??
      at('result', this.ofTypes(old.getReturnType(), now.getReturnType(), flow)) ??
      ofDeclarations(old.declaration, now.declaration)
    );
  }
}

function ofDeclarations(old: ts.Declaration | undefined, now: ts.Declaration | undefined): Break {
  const [was, is] = [typeParametersOf(old), typeParametersOf(now)];
  const needed = (list: typeof was) => list.filter((parameter) => !parameter.default);
  const [gone, added] = [was[is.length], needed(is)[needed(was).length]];
  if (gone) return [`type parameter ${gone.name.text} is gone`];
  return added ? [`now needs type parameter ${added.name.text}`] : ofRestrictions(old, now);
}

function ofRestrictions(old: ts.Declaration | undefined, now: ts.Declaration | undefined): Break {
  const added = RESTRICTIONS.find((modifier) => has(now, modifier) && !has(old, modifier));
  return added && [`is now ${added.toLowerCase()}`];
}

function at(step: string, found: Break): Break {
  return found && [step, ...found];
}

function first<T>(items: readonly T[], compare: (item: T, index: number) => Break): Break {
  for (const [index, item] of items.entries()) {
    const found = compare(item, index);
    if (found) return found;
  }
  return undefined;
}

/** No break if any candidate fits. Otherwise the deepest, which is likely that of the one that used to. */
function closest<T>(candidates: readonly T[], compare: (candidate: T) => Break, otherwise: () => string): Break {
  let deepest: string[] = [];
  for (const candidate of candidates) {
    const found = compare(candidate);
    if (!found) return undefined;
    if (found.length > deepest.length) deepest = found;
  }
  return deepest.length > 0 ? deepest : [otherwise()];
}

/** Has no shape until its type parameters are known. The release's type tests cover these. */
function isComputed(type: ts.Type): boolean {
  if (type.isIntersection()) return type.types.every(isComputed);
  if (!(type.flags & ts.TypeFlags.Object)) return (type.flags & ts.TypeFlags.Instantiable) !== 0;
  const isMapped = ((type as ts.ObjectType).objectFlags & ts.ObjectFlags.Mapped) !== 0;
  return isMapped && type.getProperties().length === 0 && !type.getStringIndexType();
}

function isObject(type: ts.Type): boolean {
  return (type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection)) !== 0;
}

function membersOf(type: ts.Type): Map<string, ts.Symbol> {
  const members = type.getProperties().filter((member) => !has(member.valueDeclaration, 'Private'));
  return new Map(members.filter(({ name }) => !name.startsWith('#')).map((member) => [member.name, member]));
}

function typeParametersOf(node: ts.Declaration | undefined): readonly ts.TypeParameterDeclaration[] {
  return (node as ts.SignatureDeclaration | undefined)?.typeParameters ?? [];
}

function has(node: ts.Declaration | undefined, modifier: (typeof RESTRICTIONS)[number]): boolean {
  return node !== undefined && (ts.getCombinedModifierFlags(node) & ts.ModifierFlags[modifier]) !== 0;
}

function isOptional(member: ts.Symbol): boolean {
  return (member.flags & ts.SymbolFlags.Optional) !== 0;
}

function isRest(parameter: ts.Symbol): boolean {
  return (parameter.valueDeclaration as ts.ParameterDeclaration).dotDotDotToken !== undefined;
}

function isNeeded(parameter: ts.Symbol): boolean {
  return !isRest(parameter) && !(parameter.valueDeclaration as ts.ParameterDeclaration).questionToken;
}
