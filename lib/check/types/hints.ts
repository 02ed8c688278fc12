import type { Project } from '../project.js';
import { isOn, optionOf, valueAt, withoutThunk, type Decorator } from '../source/decorators.js';
import { AUTOMAPPER_ENTRY, instanceTypeOf, symbolOf } from '../source/symbols.js';
import { ts, type TS } from '../typescript.js';
import { JSON_TYPE, type MemberType } from './member-type.js';
import { literalOf, valuesOf, writtenType } from './written-type.js';

/** What another library's decorator will tell the mapper. This mirrors the readers in `model/recorded`. */
export interface Hint {
  /** The type of the value or, in a container, of each item. */
  readonly item?: MemberType;
  readonly container?: 'array' | 'record';
  readonly nullable?: boolean;
  readonly optional?: boolean;
}

/** Stands for a type that is stated in a way that only running the code would show. */
const STATED = JSON_TYPE;

// One that is missing here costs only a type that was not needed.
const VALIDATORS: readonly [name: string, decorators: RegExp][] = [
  ['String', /^(Is(String|Email|UUID|Url|Alpha|Alphanumeric|PhoneNumber)|(Min|Max)?Length|Matches)$/],
  ['Number', /^(Is(Number|Int|Positive|Negative)|Min|Max)$/],
  ['Boolean', /^IsBoolean$/],
  ['Date', /^(Is|Min|Max)Date$/],
];

const SWAGGER_NAMES = new Map([
  ['string', 'String'],
  ['number', 'Number'],
  ['integer', 'Number'],
  ['boolean', 'Boolean'],
]);

const GRAPHQL_SCALARS = new Map<string | undefined, MemberType>([
  ['Int', { kind: 'scalar', name: 'Number' }],
  ['Float', { kind: 'scalar', name: 'Number' }],
  ['ID', { kind: 'scalar', name: 'String' }],
  ['GraphQLISODateTime', { kind: 'scalar', name: 'Date' }],
  ['GraphQLTimestamp', { kind: 'scalar', name: 'Date' }],
  ['GraphQLJSON', JSON_TYPE],
  ['GraphQLJSONObject', JSON_TYPE],
]);

const WIRE_FORMATS = ['date', 'date-time', 'int64', 'binary', 'byte'];

export function hintOf(project: Project, decorator: Decorator): Hint {
  const { name, call } = decorator;
  const [first] = call.arguments;
  switch (decorator.package) {
    case '@nestjs/swagger': {
      const hint = first ? swaggerHint(project, first) : {};
      return { ...hint, optional: hint.optional || name === 'ApiPropertyOptional' };
    }
    case '@nestjs/graphql':
      return graphqlHint(project, decorator);
    case 'class-validator':
      return validatorHint(project, decorator);
    case 'class-transformer':
      if (name !== 'Type' || !first) return {};
      if (optionOf(project, decorator, 'discriminator')) return { item: STATED };
      // One that takes an argument chooses by the data.
      return ts.isArrowFunction(first) && first.parameters.length > 0 ? {} : typeHint(project, first);
    case AUTOMAPPER_ENTRY:
      return typeHint(project, first && ts.isArrowFunction(first) ? first : optionOf(project, decorator, 'type'));
    default:
      return {};
  }
}

function graphqlHint(project: Project, decorator: Decorator): Hint {
  const given = optionOf(project, decorator, 'nullable');
  const optional = given?.kind === ts.SyntaxKind.TrueKeyword || textOf(given) === 'itemsAndList';
  const itemHint = (node: TS.Expression): Hint => {
    const element = ts.isArrayLiteralExpression(node) && node.elements[0];
    if (element) return { container: 'array', item: asType(itemHint(element)) };
    const symbol = symbolOf(project, node);
    if (symbol && symbol.flags & ts.SymbolFlags.Enum) return { item: enumIn(project, node) };
    const item = GRAPHQL_SCALARS.get(symbol?.name);
    return item ? { item } : typeHint(project, node);
  };
  const [first] = decorator.call.arguments;
  return { ...(first && ts.isArrowFunction(first) && itemHint(withoutThunk(first))), nullable: optional, optional };
}

function validatorHint(project: Project, decorator: Decorator): Hint {
  const { name, call } = decorator;
  if (name === 'IsOptional' || name === 'ValidateIf') return { nullable: true, optional: true };
  const container = /^(IsArray$|Array[A-Z])/.test(name) || isOn(project, decorator, 'each') ? 'array' : undefined;
  const [first] = call.arguments;
  if (first && (name === 'IsEnum' || name === 'IsIn')) return { item: enumIn(project, first), container };
  if (name === 'IsInstance') return { ...typeHint(project, first), container };
  const scalar = VALIDATORS.find(([, decorators]) => decorators.test(name));
  return { item: scalar && { kind: 'scalar', name: scalar[0] }, container };
}

function swaggerHint(project: Project, options: TS.Expression): Hint {
  const at = (key: string): TS.Expression | undefined => valueAt(project, options, key);
  const within = (key: string): MemberType | undefined => {
    const inner = at(key);
    if (inner?.kind === ts.SyntaxKind.TrueKeyword) return JSON_TYPE;
    return inner && asType(swaggerHint(project, inner));
  };
  const flags = {
    nullable: at('nullable')?.kind === ts.SyntaxKind.TrueKeyword,
    optional: at('required')?.kind === ts.SyntaxKind.FalseKeyword,
  };
  const [type, values] = [at('type'), at('enum')];
  if (textOf(type) === 'array') return { ...flags, container: 'array', item: within('items') };

  const stated = typeHint(project, type);
  const container = at('isArray')?.kind === ts.SyntaxKind.TrueKeyword ? 'array' : stated.container;
  if (values) return { ...flags, container, item: enumIn(project, values) };
  if (textOf(type) === 'object') {
    const free = within('additionalProperties');
    if (at('properties')) return { ...flags, container, item: free ? undefined : STATED };
    return { ...flags, container: free && free !== JSON_TYPE ? 'record' : container, item: free };
  }
  const isWireType = stated.item?.kind === 'scalar' && stated.item.name !== 'Date';
  const item = isWireType && WIRE_FORMATS.includes(textOf(at('format'))) ? undefined : stated.item;
  return { ...flags, container, item };
}

/** Reads `Dto`, `[Dto]`, `'string'` and a function that gives one of them. */
function typeHint(project: Project, given: TS.Expression | undefined): Hint {
  if (!given) return {};
  const node = withoutThunk(given);
  if (ts.isArrayLiteralExpression(node))
    return { container: 'array', item: asType(typeHint(project, node.elements[0])) };
  if (ts.isStringLiteralLike(node)) {
    const name = SWAGGER_NAMES.get(node.text);
    return name ? { item: { kind: 'scalar', name } } : {};
  }
  const instance = instanceTypeOf(project, node);
  if (!instance) return node.getText() === 'BigInt' ? { item: { kind: 'scalar', name: 'BigInt' } } : {};
  const item = writtenType(project, instance);
  if (item.kind === 'scalar' || item.kind === 'class') return { item };
  // A type parameter stands for the class that a mixin is given. `Object` and `Array` say nothing of an item.
  return instance.isTypeParameter() ? { item: STATED } : { container: item.kind === 'array' ? 'array' : undefined };
}

function asType({ item, container }: Hint): MemberType | undefined {
  return item && container ? { kind: container, element: item } : item;
}

function enumIn(project: Project, given: TS.Expression): MemberType {
  const node = withoutThunk(given);
  const { checker } = project;
  const values = ts.isArrayLiteralExpression(node)
    ? node.elements.map((element) => literalOf(project, checker.getTypeAtLocation(element)))
    : valuesOf(project, checker.getTypeAtLocation(node));
  return { kind: 'enum', values: values.filter((value) => value !== undefined) };
}

function textOf(node: TS.Expression | undefined): string {
  return node && ts.isStringLiteralLike(node) ? node.text : '';
}
