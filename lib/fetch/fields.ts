import { isMap, isObject, isSet, readKey } from '../convert/objects.js';
import type { MapPlan, MemberPlan, Shape, Task } from '../plan/map-plan.js';

/** The members that a call asks for. One without an inner tree is wanted whole. */
export type FieldTree = ReadonlyMap<string, FieldTree | undefined>;

export function fieldTreeOf(names: readonly string[]): FieldTree {
  const heads = new Set(names.map((name) => name.split('.')[0] as string));
  return new Map(
    [...heads].map((head) => {
      const inner = names.filter((name) => name.startsWith(`${head}.`)).map((name) => name.slice(head.length + 1));
      return [head, names.includes(head) ? undefined : fieldTreeOf(inner)];
    }),
  );
}

/** The plan without the other members. It stays whole if user code could read them in the destination. */
export function narrowPlan(plan: MapPlan, fields: FieldTree): MapPlan {
  const prototype = (plan.destination.class?.prototype as object | undefined) ?? {};
  const isWanted = ({ parents, key }: MemberPlan): boolean => fields.has(parents[0]?.key ?? key);
  if (plan.members.some((member) => (member.seesDestination && isWanted(member)) || member.key in prototype))
    return plan;

  const narrow = (members: readonly MemberPlan[]): MemberPlan[] =>
    members.filter(isWanted).map((member) => {
      const inner = member.parents.length === 0 ? fields.get(member.key) : undefined;
      return inner && !member.seesDestination ? { ...member, shape: narrowShape(member.shape, inner) } : member;
    });
  const tasks = plan.tasks.flatMap((task): Task[] => {
    if (task.kind === 'member') return narrow([task]);
    return [task.kind === 'nestedMembers' ? { ...task, members: narrow(task.members) } : task];
  });
  const members = tasks.flatMap((task) => (task.kind === 'member' ? task : 'members' in task ? task.members : []));
  const narrowed = { ...plan, tasks, members };
  narrowed.subtypes = plan.subtypes.map((subtype) => ({
    ...subtype,
    plan: subtype.plan === plan ? narrowed : narrowPlan(subtype.plan, fields),
  }));
  return narrowed;
}

function narrowShape(shape: Shape, fields: FieldTree): Shape {
  if (shape.kind === 'object') return { ...shape, plan: narrowPlan(shape.plan, fields) };
  if (shape.kind === 'present') return { ...shape, of: narrowShape(shape.of, fields) };
  return 'element' in shape ? { ...shape, element: narrowShape(shape.element, fields) } : shape;
}

/** A copy with only these members. It keeps the class, so that a serializer still finds its decorators. */
export function keepFields(value: unknown, fields: FieldTree | undefined): unknown {
  if (!fields || !isObject(value) || isMap(value)) return value;
  if (Array.isArray(value)) return value.map((element) => keepFields(element, fields));
  if (isSet(value)) return new Set([...value].map((element) => keepFields(element, fields)));
  const copy = Object.create(Object.getPrototypeOf(value) as object | null) as object;
  for (const key of new Set([...Object.keys(value), ...fields.keys()])) {
    const member = fields.has(key) ? keepFields(readKey(value, key), fields.get(key)) : undefined;
    if (member !== undefined)
      Object.defineProperty(copy, key, { value: member, enumerable: true, writable: true, configurable: true });
  }
  return copy;
}
