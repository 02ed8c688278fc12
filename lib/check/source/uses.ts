import type { Project } from '../project.js';
import { findAll, ts, type TS } from '../typescript.js';
import { withoutThunk } from './decorators.js';
import { AUTOMAPPER_ENTRY, classesIn, MAPPER, packageOf, symbolOf } from './symbols.js';

/** Either side is absent where it is not a class, or not known. */
export interface Pair {
  readonly source?: TS.Type;
  readonly destination?: TS.Type;
}

/** A rule for one member or, without a name, for any. */
export interface Rule extends Pair {
  readonly member?: string;
}

/** What the app's calls of this package say. */
export interface Uses {
  readonly maps: Pair[];
  /** `destination` is filled from some part of `source`, as by `mapWith`. */
  readonly parts: Pair[];
  readonly rules: Rule[];
  /** The classes in maps of the `/automapper` entry. */
  readonly verbatim: TS.Type[];
}

export function findUses(project: Project): Uses {
  const uses: Uses = { maps: [], parts: [], rules: [], verbatim: [] };
  for (const call of [...project.files].flatMap((file) => findAll(file, ts.isCallExpression))) {
    const { expression: callee } = call;
    // Looking a method up checks its whole receiver, so only likely ones are. A function may have been renamed.
    const isMethod = ts.isPropertyAccessExpression(callee) && !isImported(project, callee.expression);
    if (isMethod && !READERS.has(callee.name.text)) continue;
    const symbol = symbolOf(project, callee);
    if (!symbol || !READERS.has(symbol.name)) continue;
    const from = packageOf(symbol);
    if (from === MAPPER) READERS.get(symbol.name)?.(new Call(project, call), uses);
    if (from === AUTOMAPPER_ENTRY) uses.verbatim.push(...call.arguments.flatMap((node) => classesIn(project, node)));
  }
  return uses;
}

function isImported({ checker }: Project, node: TS.Expression): boolean {
  return ts.isIdentifier(node) && ((checker.getSymbolAtLocation(node)?.flags ?? 0) & ts.SymbolFlags.Alias) !== 0;
}

class Call {
  constructor(
    private readonly project: Project,
    private readonly node: TS.CallExpression,
  ) {}

  classesAt(index: number): TS.Type[] {
    const argument = this.node.arguments[index];
    return argument ? classesIn(this.project, argument) : [];
  }

  /** The names in `'name'`, `(d) => d.name` or `{ name: ... }`. */
  memberNames(): string[] {
    const [argument] = this.node.arguments;
    if (!argument) return [];
    const selected = withoutThunk(argument);
    if (ts.isPropertyAccessExpression(selected) && selected !== argument) return [selected.name.text];
    const type = this.project.checker.getTypeAtLocation(argument);
    return type.isStringLiteral() ? [type.value] : type.getProperties().map(({ name }) => name);
  }

  /** The sides of the builder that is called, which its type has however the builder was come by. */
  builder(): Pair {
    const { expression: callee } = this.node;
    const [source, destination] = ts.isPropertyAccessExpression(callee) ? this.typeArguments(callee.expression) : [];
    return { source, destination };
  }

  /** The entity of a repository or a query builder. */
  entityAt(index: number): TS.Type | undefined {
    const argument = this.node.arguments[index];
    return argument && this.typeArguments(argument)[0];
  }

  private typeArguments(node: TS.Expression): readonly TS.Type[] {
    const type = this.project.checker.getTypeAtLocation(node);
    // The base is that of a custom repository.
    const generic = [type, ...(type.getBaseTypes() ?? [])] as TS.TypeReference[];
    return generic.find(({ typeArguments }) => typeArguments?.length)?.typeArguments ?? [];
  }
}

type Reader = (call: Call, uses: Uses) => void;

function pairs(sources: readonly (TS.Type | undefined)[], destinations: readonly TS.Type[]): Pair[] {
  return (sources.length > 0 ? sources : [undefined]).flatMap((source): Pair[] =>
    destinations.length > 0 ? destinations.map((destination) => ({ source, destination })) : [{ source }],
  );
}

const map: Reader = (call, { maps }) => maps.push(...pairs(call.classesAt(0), call.classesAt(1)));
const parse: Reader = (call, { maps }) => maps.push(...pairs([], call.classesAt(1)));
const projection: Reader = (call, { maps }) => maps.push(...pairs([call.entityAt(1)], call.classesAt(2)));
const mapWith: Reader = (call, { parts }) => parts.push(...pairs([call.builder().source], call.classesAt(0)));
const ruleForAny: Reader = (call, { rules }) => rules.push(call.builder());
const rule: Reader = (call, { rules }) =>
  rules.push(...call.memberNames().map((member) => ({ ...call.builder(), member })));
const reverseMap: Reader = (call, { maps }) => {
  const { source, destination } = call.builder();
  maps.push({ source: destination, destination: source });
};

const READERS = new Map<string, Reader>(
  Object.entries({
    createMap: map,
    include: map,
    includeBase: map,
    MapResponse: map,
    MapInterceptor: map,
    MapPipe: map,
    reverseMap,
    mapWith,
    parse,
    tryParse: parse,
    projectTo: projection,
    projectOne: projection,
    projectAndCount: projection,
    projectPage: projection,
    findOptionsFor: projection,
    forMember: rule,
    forEveryMember: rule,
    forOtherMembers: ruleForAny,
    convertUsing: ruleForAny,
  }),
);
