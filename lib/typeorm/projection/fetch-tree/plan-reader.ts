import type { EntityMetadata } from 'typeorm';
import { configError, type MapperConfigError } from '../../../errors/mapper-config.error.js';
import type { Engine } from '../../../mapper/engine.js';
import { prototypesOf } from '../../../model/annotations.js';
import type { MapPlan, MemberPlan, Shape, ShapeOf } from '../../../plan/map-plan.js';
import type { Path, ReadStep } from '../../../plan/reads.js';
import { shapesWithin } from '../../../plan/shapes/nested-shapes.js';
import { Run, type RunOptions } from '../../../runtime/run.js';
import type { Step } from '../../../steps/step.js';
import { isToMany } from '../metadata.js';
import { Need } from './fetch-node.js';

/** A DTO that recurs by two members doubles with each level. */
const MOST_PLACES = 1000;

/** The way down to an object, as the mapper will count it. */
interface Descent {
  readonly above: readonly { readonly plan: MapPlan; readonly need: Need }[];
  readonly labels: readonly string[];
  /** The last level that `maxDepth` lets in. */
  readonly lastLevel: number;
  /** A function stands in between, so this object may not be the one that is mapped. */
  readonly isGuess: boolean;
}

/** What a map reads of an entity, under the groups and the version of a call. */
export function needOf(engine: Engine, plan: MapPlan, metadata: EntityMetadata, options: RunOptions): Need {
  const need = new Need(metadata);
  new PlanReader(engine, plan, options).map(plan, need, { above: [], labels: [], lastLevel: Infinity, isGuess: false });
  return need;
}

/** Goes through a plan as the mapper would, with a `Need` in place of each object. */
class PlanReader {
  private readonly run: Run;
  private readonly places = new Set<Need>();

  constructor(
    private readonly engine: Engine,
    private readonly root: MapPlan,
    options: RunOptions,
  ) {
    this.run = new Run(engine.walker, options);
  }

  map(plan: MapPlan, need: Need, from: Descent): void {
    const { above, isGuess } = from;
    const lastLevel = Math.min(from.lastLevel, above.length + (plan.maxDepth ?? Infinity));
    const earlier = above.filter((level) => level.plan === plan);
    const isEndless = earlier.length > 0 && lastLevel === Infinity;
    if (isGuess && (isEndless || earlier.some((level) => level.need === need))) return;
    if (isEndless) {
      const fix = `Add maxDepth() to the map ${plan.name}, or project to a DTO without that member`;
      throw this.refusal(`It recurs through '${from.labels.join('.')}', so no query can read all of it. ${fix}.`);
    }
    if (this.places.add(need).size > MOST_PLACES)
      throw this.refusal(`It reaches entities by more than ${MOST_PLACES} different paths. Lower its maxDepth().`);
    // The mapper refuses what lies deeper.
    if (above.length >= this.engine.walker.depthLimit) return;

    this.subtypes(plan, need, from);
    const here: Descent = { ...from, above: [...above, { plan, need }], lastLevel };
    for (const task of plan.tasks) {
      if ('fn' in task || task.kind === 'passThrough') need.isOpen = true;
      if (task.kind === 'convert' || task.kind === 'result') this.guess(task.shape, need, here);
    }
    const isLast = here.above.length >= lastLevel;
    for (const member of plan.members) {
      if (!(member.holdsObjects && isLast) && this.run.admits(member.visibility))
        this.member(member, need, { ...here, labels: [...from.labels, member.label] });
    }
  }

  private subtypes(plan: MapPlan, need: Need, from: Descent): void {
    for (const { plan: subtype, class: type, when } of plan.subtypes) {
      need.entity.isInstance = true;
      if (when) need.isOpen = true;
      if (subtype !== plan && (when || canBe(need, type))) this.map(subtype, need, from);
    }
  }

  private member({ within, steps, shape }: MemberPlan, holder: Need, from: Descent): void {
    const source = follow(holder, within);
    if (!source) return;
    let value: Need | undefined = source;
    /** What functions were handed, and so may have returned. */
    let handed: Need[] = [];
    for (const step of steps) {
      if (step.kind === 'get') value = follow(value, [step.key]);
      else {
        const inputs = open(inputsOf(step, source, value));
        if (step.kind === 'step' && !step.computes) continue;
        handed = step.kind === 'step' && step.loads ? [] : [...handed, ...inputs];
        value = undefined;
      }
    }
    if (value) this.shape(shape, value, from);
    for (const need of handed) this.guess(shape, need, from);
  }

  private shape(shape: Shape, need: Need, from: Descent): void {
    if (shape.kind === 'object') return this.map(shape.plan, need, from);
    if (shape.kind === 'converted') {
      if (shape.cases.some(({ scalar }) => !scalar)) need.isOpen = true;
      this.guess(shape.result, need, from);
      return this.shape(shape.otherwise, need, from);
    }
    const within = shapesWithin(shape);
    for (const part of within) this.shape(part, need, from);
    if (within.length === 0) need.isOpen = true;
    if (shape.kind !== 'dynamic') return;
    for (const plan of plansFor(shape, need, need.classes.length > 0 ? need.classes : [Object]))
      this.map(plan, need, from);
  }

  /** A function may return what it was handed, as a filter does. If there is a map for that, its needs are met too. */
  private guess(shape: Shape, need: Need, from: Descent): void {
    for (const part of shapesWithin(shape)) this.guess(part, need, from);
    const plans = shape.kind === 'dynamic' ? plansFor(shape, need, this.mappedClasses(shape, need)) : [];
    if (shape.kind === 'object' && canBe(need, shape.plan.source.class)) plans.push(shape.plan);
    for (const plan of plans) this.map(plan, need, { ...from, isGuess: true });
  }

  /** Asking the shape about any other class would derive a map that nobody wants. */
  private mappedClasses({ name }: ShapeOf<'dynamic'>, need: Need): Need['classes'] {
    const { registry, models } = this.engine;
    const maps = registry.maps.filter(({ destination }) => name.split(' or ').includes(models.nameOf(destination)));
    return need.classes.filter((type) => maps.some(({ source }) => isKindOf(type, source)));
  }

  private refusal(message: string): MapperConfigError {
    return configError('NOT_PROJECTABLE', this.root.name, message);
  }
}

/** The need at the end of a path; `undefined` where that is a plain value. */
function follow(start: Need | undefined, path: Path): Need | undefined {
  return path.reduce((need, key) => {
    const isList = need?.relation !== undefined && isToMany(need.relation);
    if (isList && key === 'length' && !need.parts.columns.some(({ propertyName }) => propertyName === key)) return;
    return isList && /^\d+$/.test(key) ? need : need?.read(key);
  }, start);
}

function inputsOf(step: ReadStep | Step, source: Need, value: Need | undefined): (Need | undefined)[] {
  if (step.kind === 'paths') return step.paths.map((path) => follow(source, path));
  if (step.kind !== 'step') return step.kind === 'constant' ? [] : [source];
  const { source: readsSource, value: paths = false } = step.reads ?? {};
  const inValue = paths === true ? [value] : (paths || []).map((path) => follow(value, path.split('.')));
  return readsSource ? [source, ...inValue] : inValue;
}

function open(needs: readonly (Need | undefined)[]): Need[] {
  const objects = needs.filter((need) => need !== undefined);
  for (const need of objects) need.isOpen = true;
  return objects;
}

function isKindOf(type: object, base: unknown): boolean {
  return prototypesOf(type).some((prototype) => prototype.constructor === base);
}

function canBe(need: Need, type: unknown): boolean {
  return need.classes.some((own) => isKindOf(own, type));
}

function plansFor(shape: ShapeOf<'dynamic'>, { parts }: Need, classes: Need['classes']): MapPlan[] {
  // The shape may look at members, and a lazy relation's getter would start a query.
  const blanks = Object.fromEntries(parts.relations.map(({ propertyName }) => [propertyName, { value: undefined }]));
  return classes.flatMap(({ prototype }) => {
    try {
      return shape.pick(Object.create(prototype, blanks) as object) ?? [];
    } catch {
      // There may be no row of this class. If there is, mapping it reports the same fault, with its place.
      return [];
    }
  });
}
