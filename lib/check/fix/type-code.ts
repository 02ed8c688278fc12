import type { Project } from '../project.js';
import { leavesOf, type MemberType } from '../types/member-type.js';
import { shapeOf } from '../types/written-type.js';
import { ts, type TS } from '../typescript.js';
import { bindingOf, type Binding } from './bindings.js';
import { capitalised, type Imports } from './imports.js';
import type { Style } from './style.js';

/** Writes types in the mapper's vocabulary, for one file. */
export class TypeCode {
  private readonly models = new Map<TS.Type, string>();
  private readonly unfinished = new Set<TS.Type>();
  private readonly recursive = new Set<TS.Type>();
  private readonly definitions: string[] = [];

  constructor(
    private readonly project: Project,
    private readonly file: TS.SourceFile,
    private readonly imports: Imports,
    private readonly style: Style,
  ) {}

  /** `place` names the model of a type that has no name of its own. */
  of(type: MemberType, place: string): string {
    let code = this.bare(type, place);
    if (type.nullable && type.kind !== 'json') code = this.call('nullable', code);
    return type.optional ? this.call('optional', code) : code;
  }

  /** The `defineModel` statements that were needed since the last call. */
  takeDefinitions(): string[] {
    return this.definitions.splice(0);
  }

  private bare(type: MemberType, place: string): string {
    switch (type.kind) {
      case 'scalar':
        return type.name;
      case 'enum': {
        const binding = type.symbol && bindingOf(this.project, this.file, type.symbol);
        if (binding) return this.call('enumOf', this.imports.use(binding));
        return this.call('enumOf', `[${type.values.map((value) => this.style.literal(value)).join(', ')}]`);
      }
      case 'class':
        return this.imports.use(bindingOf(this.project, this.file, type.type.symbol) as Binding);
      case 'model':
        return this.model(type.type, place);
      case 'array':
        return `[${this.of(type.element, place)}]`;
      case 'set':
      case 'map':
      case 'record':
        return this.call(`${type.kind}Of`, this.of(type.element, place));
      case 'tuple':
      case 'union': {
        const parts = type.parts.map((part) => this.of(part, place));
        return this.call(type.kind === 'tuple' ? 'tupleOf' : 'oneOf', parts.join(', '));
      }
      default:
        return 'Object';
    }
  }

  private model(type: TS.Type, place: string): string {
    if (this.unfinished.has(type)) this.recursive.add(type);
    const known = this.models.get(type);
    if (known) return known;

    const { imports, style } = this;
    const symbol = type.aliasSymbol ?? (type.isClassOrInterface() ? type.symbol : undefined);
    const named = type.aliasTypeArguments || symbol?.name === 'default' ? undefined : symbol;
    const title = named?.name ?? place;
    if (named && this.defines(`${title}Model`, title)) return `${title}Model`;
    const name = imports.reserve(`${title}Model`);
    this.models.set(type, name);

    this.unfinished.add(type);
    const lines = shapeOf(this.project, type).map(([key, member]) => {
      // A function, since a class, an enum or another model may be defined further down.
      const isLazy = leavesOf(member).some((leaf) => 'type' in leaf || (leaf.kind === 'enum' && leaf.symbol));
      return `${style.indent}${style.key(key)}: ${isLazy ? '() => ' : ''}${this.of(member, placeName(title, key))},`;
    });
    this.unfinished.delete(type);

    // The compiler cannot infer the type of a constant that refers to itself.
    const annotation = this.recursive.has(type) ? `: ${imports.ofMapper('Model', true)}` : '';
    // With this, a member that the interface gains later is a compile error, and is not dropped in silence.
    const binding = named && bindingOf(this.project, this.file, named);
    const check = binding ? ` satisfies Record<keyof ${imports.use(binding, true)}, unknown>` : '';
    const shape = ['{', ...lines, `}${check}`].join(style.newline);
    const call = this.call('defineModel', `${style.literal(title)}, ${shape}`);
    this.definitions.push(`const ${name}${annotation} = ${call}${style.semicolon}`);
    return name;
  }

  /** Whether an earlier fix has left this model in the file. */
  private defines(name: string, title: string): boolean {
    const start = `defineModel(${this.style.literal(title)},`;
    return this.file.statements
      .filter(ts.isVariableStatement)
      .flatMap(({ declarationList }) => declarationList.declarations)
      .some((node) => node.name.getText() === name && node.initializer?.getText().startsWith(start));
  }

  private call(name: string, argumentList: string): string {
    return `${this.imports.ofMapper(name)}(${argumentList})`;
  }
}

/** `OrderDtoAddress`, for the member `address` of `OrderDto`. */
export function placeName(holder: string, member: string): string {
  return holder + capitalised(member.replace(/\W/g, ''));
}
