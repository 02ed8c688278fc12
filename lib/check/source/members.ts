import type { Project } from '../project.js';
import { findAll, hasModifier, ts, type TS } from '../typescript.js';
import { decoratorsOf, isOn, type Decorator } from './decorators.js';
import { packageOf } from './symbols.js';

export type Side = 'source' | 'destination';

export type Field = TS.PropertyDeclaration | TS.ParameterDeclaration;

/** A field that a class has, whether it declares it, inherits it or takes it through a mapped type. */
export interface Member {
  readonly name: string;
  readonly field: Field;
  readonly owner: TS.ClassLikeDeclaration;
  /** As the class has it, with type parameters filled in. */
  readonly type: TS.Type;
  /** `field`, and those of the base classes that it declares again. */
  readonly fields: readonly Field[];
  /** Of all of `fields`. */
  readonly decorators: readonly Decorator[];
}

/** These mark a member, but do not make its class a declared one. */
const MARKS = ['Hide', 'Ignore', 'MapFrom', 'Exclude'];

/** Reads the members of the app's classes, and says which of them the mapper will see. */
export class Members {
  private readonly known = new Map<TS.Type, Member[]>();

  constructor(private readonly project: Project) {}

  of(type: TS.Type): Member[] {
    let members = this.known.get(type);
    if (!members) this.known.set(type, (members = type.getProperties().flatMap((symbol) => this.read(symbol, type))));
    return members;
  }

  named(type: TS.Type, name: string): Member | undefined {
    return this.of(type).find((member) => member.name === name);
  }

  isDeclared(type: TS.Type): boolean {
    return this.of(type).some(({ decorators }) => decorators.some(({ name }) => !MARKS.includes(name)));
  }

  /** An `EntitySchema`, or a class whose own members TypeORM stores. A DTO that only borrows some is none. */
  isEntity(type: TS.Type): boolean {
    if (packageOf(type.getSymbol()) === 'typeorm') return true;
    const declaration = type.getSymbol()?.valueDeclaration;
    if (declaration && decoratorsOf(this.project, declaration).some(isTypeorm)) return true;
    return this.of(type).some((member) => member.owner === declaration && isStored(member));
  }

  /** Whether the member is there at run time. `instantiated` says that a fresh instance is searched for fields. */
  exists({ name, fields, owner, decorators }: Member, instantiated: boolean): boolean {
    if (decorators.length > 0) return true;
    const { Ambient, Abstract } = ts.ModifierFlags;
    const isDefined = (field: Field): boolean =>
      ts.isParameter(field) ||
      field.initializer !== undefined ||
      (this.project.definesFields && !hasModifier(field, Ambient | Abstract));
    return instantiated && (fields.some(isDefined) || isSetByConstructor(owner, name));
  }

  /** Whether a decorator keeps the member of `type` out of every map on that side. */
  isExcluded(type: TS.Type, { decorators }: Member, side: Side): boolean {
    const [mark, otherSide] = side === 'source' ? ['Hide', 'toClassOnly'] : ['Ignore', 'toPlainOnly'];
    const holds = (wanted: string) => (decorator: Decorator) =>
      decorator.name === wanted && !isOn(this.project, decorator, otherSide);
    if (decorators.some(({ name, call }) => name === mark && call.arguments.length === 0)) return true;
    if (decorators.some(holds('Exclude'))) return true;
    const declaration = type.getSymbol()?.valueDeclaration;
    const isClosed = declaration !== undefined && decoratorsOf(this.project, declaration).some(holds('Exclude'));
    return isClosed && !decorators.some(holds('Expose'));
  }

  private read(symbol: TS.Symbol, holder: TS.Type): Member[] {
    const { checker, files } = this.project;
    const fields = this.fieldsOf(symbol);
    const [field] = fields;
    if (!field || !files.has(field.getSourceFile()) || ts.isPrivateIdentifier(field.name)) return [];
    const { name } = symbol;
    const type = checker.getTypeOfSymbol(symbol);
    const backsAccessor = name.startsWith('_') && holder.getProperty(name.slice(1)) !== undefined;
    if (backsAccessor || name.startsWith('__@') || type.getNonNullableType().getCallSignatures().length > 0) return [];
    const decorators = fields.flatMap((declared) => decoratorsOf(this.project, declared));
    return [{ name, field, owner: ownerOf(field), type, fields, decorators }];
  }

  // The checker leads from a member of a mapped type to the declaration in its origin.
  private fieldsOf(symbol: TS.Symbol): Field[] {
    const field = symbol.declarations?.find((node) => ts.isPropertyDeclaration(node) || ts.isParameter(node));
    if (!field) return [];
    const { checker } = this.project;
    const [base] =
      checker.getDeclaredTypeOfSymbol(checker.getTypeAtLocation(ownerOf(field)).symbol).getBaseTypes() ?? [];
    const inherited = base?.getProperty(symbol.name);
    return [field, ...(inherited ? this.fieldsOf(inherited) : [])];
  }
}

export function isStored({ decorators }: Member): boolean {
  return decorators.some(isTypeorm);
}

function isTypeorm(decorator: Decorator): boolean {
  return decorator.package === 'typeorm';
}

function ownerOf(field: Field): TS.ClassLikeDeclaration {
  return ts.findAncestor(field, ts.isClassLike) as TS.ClassLikeDeclaration;
}

function isSetByConstructor({ members }: TS.ClassLikeDeclaration, name: string): boolean {
  return members
    .filter(ts.isConstructorDeclaration)
    .flatMap((constructor) => findAll(constructor, ts.isBinaryExpression))
    .some(({ left, operatorToken }) => operatorToken.getText() === '=' && left.getText() === `this.${name}`);
}
