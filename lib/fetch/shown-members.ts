import { definesMethod } from '../convert/scalars/string.js';
import type { MemberInfo, ModelInfo } from '../model/model-info.js';
import type { Models } from '../model/models.js';
import { modelsWithin } from '../model/types/type-info.js';
import type { MapPlan, MemberPlan, Shape } from '../plan/map-plan.js';
import type { ListQuery } from '../steps/list/list-query.js';
import type { Call } from '../steps/step.js';

/** The way from an entity to a stored value: the keys that are read, each list followed by its query if it has one. */
export type SourcePath = readonly (string | ListQuery)[];

/** A member of a DTO, at any depth, that a call would show. */
export interface ShownMember {
  /** Absent unless the member holds a stored value as it is. A filter on any other would give away what its rule hides. */
  readonly source?: SourcePath;
  readonly shape: Shape;
}

/** Bounds the names of DTOs that contain each other in many ways. */
const MAX_NAMES = 10_000;

interface Position {
  readonly prefix: string;
  readonly source: SourcePath | undefined;
  readonly above: readonly MapPlan[];
  /** The deepest level that `maxDepth` allows. */
  readonly lastLevel: number;
}

/** The members that a map shows under a call's groups and version, by their dotted names in the DTO. */
export function shownMembers(root: MapPlan, models: Models, call: Pick<Call, 'admits'>): Map<string, ShownMember> {
  let names = 0;

  function ofPlan(plan: MapPlan, at: Position): Map<string, ShownMember> {
    const shown = new Map<string, ShownMember>();
    const above = [...at.above, plan];
    const lastLevel = Math.min(at.lastLevel, at.above.length + (plan.maxDepth ?? Infinity));
    if (names > MAX_NAMES || (lastLevel === Infinity && at.above.includes(plan))) return shown;
    const start = mayRewrite(plan) ? undefined : at.source;
    for (const member of plan.members) {
      if ((member.holdsObjects && above.length >= lastLevel) || !call.admits(member.visibility)) continue;
      const name = at.prefix + member.label;
      const sent = howSent(plan.destination, member, models);
      if (sent === 'dropped') continue;
      const own = sent === 'as mapped' ? sourceOf(member) : undefined;
      const source = start && own && [...start, ...own];
      const shape = bare(member.shape);
      const element =
        'element' in shape && (shape.kind === 'array' || shape.kind === 'set') ? bare(shape.element) : shape;
      names++;
      member.parents.forEach((_parent, depth) => {
        const keys = member.parents.slice(0, depth + 1).map(({ key }) => key);
        shown.set(at.prefix + keys.join('.'), { shape });
      });
      shown.set(name, { shape, source: isValue(shape) ? source : undefined });
      if (element.kind !== 'object') continue;
      for (const entry of ofPlan(element.plan, { prefix: `${name}.`, source, above, lastLevel })) shown.set(...entry);
    }
    const subtypes = plan.subtypes.filter((subtype) => subtype.plan !== plan);
    return subtypes.reduce((all, subtype) => merged(all, ofPlan(subtype.plan, at)), shown);
  }

  return ofPlan(root, { prefix: '', source: [], above: [], lastLevel: Infinity });
}

/** A name of either map is shown, but it has a source only if both take it from the same one. */
function merged(base: Map<string, ShownMember>, subtype: Map<string, ShownMember>): Map<string, ShownMember> {
  const identity = (step: SourcePath[number] | undefined): unknown => (typeof step === 'object' ? step.rule : step);
  const isSame = (a: SourcePath | undefined, b: SourcePath | undefined): boolean =>
    a?.length === b?.length && a?.every((step, at) => identity(step) === identity(b?.[at])) === true;
  return new Map(
    [...subtype, ...base].map(([name, member]) => [
      name,
      isSame(base.get(name)?.source, subtype.get(name)?.source) ? member : { shape: member.shape },
    ]),
  );
}

/** Whether user code is handed the whole object, and may replace any of its members. */
function mayRewrite({ tasks, destination }: MapPlan): boolean {
  const hasHook = tasks.some(({ kind }) => kind === 'hook' || kind === 'convert' || kind === 'result');
  return hasHook || definesMethod((destination.class?.prototype as object | undefined) ?? null, 'toJSON');
}

/** A serializer may drop or change a member by its decorators, and an accessor of the DTO may change it too. */
function howSent(
  destination: ModelInfo,
  { parents, key }: MemberPlan,
  models: Models,
): 'as mapped' | 'changed' | 'dropped' {
  let ref: object | undefined = destination.ref;
  let isChanged = false;
  for (const name of [...parents.map((parent) => parent.key), key]) {
    const member: MemberInfo | undefined = ref && models.get(ref, 'source').members.get(name);
    if (member?.explicitOnly) return 'dropped';
    const prototype = ref && (models.classOf(ref)?.prototype as object | undefined);
    isChanged ||= (prototype !== undefined && name in prototype) || Boolean(member?.transforms.length);
    ref = member && modelsWithin(member.type)[0];
  }
  return isChanged ? 'changed' : 'as mapped';
}

function sourceOf({ within, steps }: MemberPlan): SourcePath | undefined {
  const path: (string | ListQuery)[] = [...within];
  for (const step of steps) {
    if (step.kind === 'get') path.push(step.key);
    else if (step.kind === 'step' && step.query) path.push(step.query);
    else if (step.kind !== 'step' || !step.keepsValue) return undefined;
  }
  return path;
}

function bare(shape: Shape): Shape {
  return shape.kind === 'present' ? bare(shape.of) : shape;
}

function isValue({ kind }: Shape): boolean {
  return kind === 'scalar' || kind === 'enum' || kind === 'free';
}
