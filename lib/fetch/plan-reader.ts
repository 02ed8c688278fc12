import { configError, type MapperConfigError } from '../errors/mapper-config.error.js';
import type { Engine } from '../mapper/engine.js';
import { prototypesOf } from '../model/annotations.js';
import type { MapPlan, MemberPlan, Shape, ShapeOf } from '../plan/map-plan.js';
import type { Path, ReadStep } from '../plan/reads.js';
import { shapesWithin } from '../plan/shape-choice/nested-shapes.js';
import { Run, type RunOptions } from '../runtime/run.js';
import { LENGTH, pathsOf, type ListQuery } from '../steps/list/list-query.js';
import type { Step } from '../steps/step.js';
import type { FetchNode } from './fetch-node.js';

/** Bounds the tree, which doubles with each level if a DTO contains itself through two members. */
const MAX_NODES = 1000;

/** Where an object stands beneath the root, with its depth counted as the mapper counts it. */
interface Position {
  readonly above: readonly { readonly plan: MapPlan; readonly node: FetchNode }[];
  readonly labels: readonly string[];
  /** The deepest level that `maxDepth` allows. */
  readonly lastLevel: number;
  /** The object passes through a user's function, which may return something else. */
  readonly isSpeculative: boolean;
}

/** A member that reads a to-many relation only through list steps or an aggregate. */
export interface QueriedList<Node extends FetchNode = FetchNode> {
  readonly owner: Node;
  readonly key: string;
  readonly query: ListQuery;
  /** Records what the member reads of the rows: of the whole list, or of those that the list steps have left. */
  readonly readRows: (rows: Node, isWhole: boolean) => void;
}

/**
 * Records in `node` what a map reads of an entity, under the groups and the version of a call. An adapter that can run
 * list steps in the database passes `onQuery`, and is handed each such list in place of its being recorded.
 */
export function readPlan<Node extends FetchNode>(
  engine: Engine,
  plan: MapPlan,
  node: Node,
  options: RunOptions,
  onQuery?: (list: QueriedList<Node>) => void,
): void {
  const start: Position = { above: [], labels: [], lastLevel: Infinity, isSpeculative: false };
  new PlanReader(engine, plan, options, onQuery as ((list: QueriedList) => void) | undefined).map(plan, node, start);
}

/** Walks a plan as the mapper would, with a `FetchNode` in place of each object, and records what is read. */
class PlanReader {
  private readonly run: Run;
  private readonly visited = new Set<FetchNode>();

  constructor(
    private readonly engine: Engine,
    private readonly root: MapPlan,
    options: RunOptions,
    private readonly onQuery: ((list: QueriedList) => void) | undefined,
  ) {
    this.run = new Run(engine.walker, options);
  }

  map(plan: MapPlan, node: FetchNode, from: Position): void {
    const { above, isSpeculative } = from;
    const lastLevel = Math.min(from.lastLevel, above.length + (plan.maxDepth ?? Infinity));
    const earlier = above.filter((level) => level.plan === plan);
    const isEndless = earlier.length > 0 && lastLevel === Infinity;
    if (isSpeculative && (isEndless || earlier.some((level) => level.node === node))) return;
    if (isEndless) {
      const fix = `Add maxDepth() to the map ${plan.name}, or project to a DTO without that member`;
      throw this.refusal(`It recurs through '${from.labels.join('.')}', so no query can read all of it. ${fix}.`);
    }
    if (this.visited.add(node).size > MAX_NODES)
      throw this.refusal(`It reaches entities by more than ${MAX_NODES} different paths. Lower its maxDepth().`);
    // The mapper throws beyond this depth, so nothing deeper is read.
    if (above.length >= this.engine.walker.depthLimit) return;

    this.subtypes(plan, node, from);
    const here: Position = { ...from, above: [...above, { plan, node }], lastLevel };
    for (const task of plan.tasks) {
      if ('fn' in task || task.kind === 'passThrough') node.isExposed = true;
      if (task.kind === 'convert' || task.kind === 'result') this.speculate(task.shape, node, here);
    }
    const isLast = here.above.length >= lastLevel;
    for (const member of plan.members) {
      if (!(member.holdsObjects && isLast) && this.run.admits(member.visibility))
        this.member(member, node, { ...here, labels: [...from.labels, member.label] });
    }
  }

  private subtypes(plan: MapPlan, node: FetchNode, from: Position): void {
    for (const { plan: subtype, class: type, when } of plan.subtypes) {
      node.entity.needsInstance = true;
      if (when) node.isExposed = true;
      if (subtype !== plan && (when || canBe(node, type))) node.asSubclass(type, () => this.map(subtype, node, from));
    }
  }

  private member(member: MemberPlan, parent: FetchNode, from: Position): void {
    const source = follow(parent, member.within);
    if (source) this.steps(member, source, source, from);
  }

  private steps(
    { steps, shape }: Pick<MemberPlan, 'steps' | 'shape'>,
    source: FetchNode,
    value: FetchNode | undefined,
    from: Position,
  ): void {
    /** The objects that were passed to a user's function, which may have returned them. */
    let passed: FetchNode[] = [];
    for (const [at, step] of steps.entries()) {
      if (step.kind === 'get') {
        const query = this.onQuery && value && queryOn(value, step.key, steps[at + 1]);
        if (value && query)
          return this.query(
            { owner: value, key: step.key, query },
            { steps: steps.slice(at + 2), shape },
            source,
            from,
          );
        value = follow(value, [step.key]);
      } else {
        const inputs = expose(inputsOf(step, source, value));
        if (value && step.kind === 'step' && step.query) readPaths(value, pathsOf(step.query, this.run.context));
        if (step.kind === 'step' && !step.computes) continue;
        passed = step.kind === 'step' && step.loads ? [] : [...passed, ...inputs];
        value = undefined;
      }
    }
    if (value) this.shape(shape, value, from);
    for (const node of passed) this.speculate(shape, node, from);
  }

  private query(
    list: Omit<QueriedList, 'readRows'>,
    rest: Pick<MemberPlan, 'steps' | 'shape'>,
    source: FetchNode,
    from: Position,
  ): void {
    const { aggregation } = list.query;
    // The later steps may read the source too, which bears on how the list is loaded.
    this.steps(rest, source, undefined, from);
    const readRows = (rows: FetchNode, isWhole: boolean): void => {
      readPaths(rows, isWhole ? pathsOf(list.query, this.run.context) : [aggregation?.path ?? []].flat());
      if (!aggregation) this.steps(rest, source, rows, from);
    };
    this.onQuery?.({ ...list, readRows });
  }

  private shape(shape: Shape, node: FetchNode, from: Position): void {
    if (shape.kind === 'object') return this.map(shape.plan, node, from);
    if (shape.kind === 'converted') {
      if (shape.cases.some(({ scalar }) => !scalar)) node.isExposed = true;
      this.speculate(shape.result, node, from);
      return this.shape(shape.otherwise, node, from);
    }
    const within = shapesWithin(shape);
    for (const part of within) this.shape(part, node, from);
    if (within.length === 0) node.isExposed = true;
    if (shape.kind !== 'dynamic') return;
    for (const plan of plansFor(shape, node, node.classes.length > 0 ? node.classes : [Object]))
      this.map(plan, node, from);
  }

  /** A function may return its argument, as a filter does. So if a map fits that argument, fetch what it reads too. */
  private speculate(shape: Shape, node: FetchNode, from: Position): void {
    for (const part of shapesWithin(shape)) this.speculate(part, node, from);
    const plans = shape.kind === 'dynamic' ? plansFor(shape, node, this.mappedClasses(shape, node)) : [];
    if (shape.kind === 'object' && canBe(node, shape.plan.source.class)) plans.push(shape.plan);
    for (const plan of plans) this.map(plan, node, { ...from, isSpeculative: true });
  }

  /** The node's classes that have a registered map into the shape. Trying others would derive unwanted maps. */
  private mappedClasses({ name }: ShapeOf<'dynamic'>, node: FetchNode): FetchNode['classes'] {
    const { registry, models } = this.engine;
    const maps = registry.maps.filter(({ destination }) => name.split(' or ').includes(models.nameOf(destination)));
    // A plain object takes the map of a model that has no class.
    if (node.classes.length === 0) return maps.some(({ source }) => typeof source !== 'function') ? [Object] : [];
    return node.classes.filter((type) => maps.some(({ source }) => isKindOf(type, source)));
  }

  private refusal(message: string): MapperConfigError {
    return configError('NOT_PROJECTABLE', this.root.name, message);
  }
}

/** The query that the step after `key` runs, if that key is a to-many relation which no accessor stands before. */
function queryOn(owner: FetchNode, key: string, next: ReadStep | Step | undefined): ListQuery | undefined {
  const list = owner.peek(key);
  if (!list?.isList) return undefined;
  if (next?.kind === 'get') return next.key === 'length' && !list.stored.has('length') ? LENGTH : undefined;
  return next?.kind === 'step' ? next.query : undefined;
}

/** Records that the values at these dotted paths are handed to code that may look into them. */
function readPaths(node: FetchNode, paths: readonly string[]): void {
  expose(paths.map((path) => follow(node, path.split('.'))));
}

/** Records the reads along a path. Returns the node at its end, or `undefined` if that is a plain value. */
function follow(start: FetchNode | undefined, path: Path): FetchNode | undefined {
  return path.reduce((node, key) => {
    if (node?.isList && key === 'length' && !node.stored.has(key)) return;
    return node?.isList && /^\d+$/.test(key) ? node : node?.read(key);
  }, start);
}

function inputsOf(step: ReadStep | Step, source: FetchNode, value: FetchNode | undefined): (FetchNode | undefined)[] {
  if (step.kind === 'paths') return step.paths.map((path) => follow(source, path));
  if (step.kind !== 'step') return step.kind === 'constant' ? [] : [source];
  const { source: readsSource, value: paths = false } = step.reads ?? {};
  const inValue = paths === true ? [value] : (paths || []).map((path) => follow(value, path.split('.')));
  return readsSource ? [source, ...inValue] : inValue;
}

function expose(nodes: readonly (FetchNode | undefined)[]): FetchNode[] {
  const objects = nodes.filter((node) => node !== undefined);
  for (const node of objects) node.isExposed = true;
  return objects;
}

function isKindOf(type: object, base: unknown): boolean {
  return prototypesOf(type).some((prototype) => prototype.constructor === base);
}

function canBe(node: FetchNode, type: unknown): boolean {
  return node.classes.some((own) => isKindOf(own, type));
}

function plansFor(shape: ShapeOf<'dynamic'>, node: FetchNode, classes: FetchNode['classes']): MapPlan[] {
  // The shape may look at the keys, as a row has them. A lazy relation's getter would start a query.
  const blanks = Object.fromEntries(
    [...node.stored].map(([key, { isDefault }]) => [key, { value: undefined, enumerable: isDefault }]),
  );
  return classes.flatMap(({ prototype }) => {
    try {
      return shape.pick(Object.create(prototype, blanks) as object) ?? [];
    } catch {
      // No row may be of this class. If one is, mapping it throws the same error, with its path.
      return [];
    }
  });
}
