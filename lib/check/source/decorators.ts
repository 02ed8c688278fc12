import type { Project } from '../project.js';
import { findAll, ts, type TS } from '../typescript.js';
import { AUTOMAPPER_ENTRY, MAPPER, packageOf, symbolOf } from './symbols.js';

/** A use of a decorator that the mapper reads at run time. */
export interface Decorator {
  readonly package: string;
  readonly name: string;
  readonly call: TS.CallExpression;
}

const READ = new Map<string | undefined, RegExp>([
  [MAPPER, /^(AutoMap|Hide|Ignore|MapFrom)$/],
  [AUTOMAPPER_ENTRY, /^AutoMap$/],
  ['@nestjs/swagger', /^Api(Property|PropertyOptional|ResponseProperty)$/],
  ['@nestjs/graphql', /^Field$/],
  ['class-transformer', /^(Type|Expose|Exclude)$/],
  ['class-validator', /^([A-Z]|registerDecorator$)/],
  ['typeorm', /Entity$|Column$|^(One|Many)To|^Tree|^RelationId$/],
]);

export function decoratorNodesOf(node: TS.Node): readonly TS.Decorator[] {
  return (ts.canHaveDecorators(node) && ts.getDecorators(node)) || [];
}

export function decoratorsOf(project: Project, node: TS.Node): Decorator[] {
  return decoratorNodesOf(node).flatMap(({ expression }) =>
    ts.isCallExpression(expression) ? decoratorsBehind(project, expression, new Set()) : [],
  );
}

/** A decorator of the app's own, as made with `applyDecorators`, counts as all those that it calls. */
function decoratorsBehind(project: Project, call: TS.CallExpression, seen: Set<TS.Node>): Decorator[] {
  const symbol = symbolOf(project, call.expression);
  const from = packageOf(symbol);
  if (symbol && from && READ.get(from)?.test(symbol.name)) return [{ package: from, name: symbol.name, call }];
  const declaration = symbol?.valueDeclaration;
  if (!declaration || seen.has(declaration) || !project.files.has(declaration.getSourceFile())) return [];
  seen.add(declaration);
  return findAll(declaration, ts.isCallExpression).flatMap((inner) => decoratorsBehind(project, inner, seen));
}

/** The expression given for a key of an object, also through a constant or a spread. */
export function valueAt({ checker }: Project, object: TS.Expression, key: string): TS.Expression | undefined {
  if (ts.isFunctionLike(object)) return undefined;
  const declaration = checker.getTypeAtLocation(object).getProperty(key)?.valueDeclaration;
  if (declaration && ts.isShorthandPropertyAssignment(declaration)) return declaration.name;
  return declaration && ts.isPropertyAssignment(declaration) ? declaration.initializer : undefined;
}

export function optionOf(project: Project, { call }: Decorator, key: string): TS.Expression | undefined {
  return call.arguments.map((argument) => valueAt(project, argument, key)).find((value) => value !== undefined);
}

export function isOn(project: Project, decorator: Decorator, key: string): boolean {
  return optionOf(project, decorator, key)?.kind === ts.SyntaxKind.TrueKeyword;
}

/** `X`, for both `() => X` and `X`. */
export function withoutThunk(node: TS.Expression): TS.Expression {
  return ts.isArrowFunction(node) && !ts.isBlock(node.body) ? node.body : node;
}
