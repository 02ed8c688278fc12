import { isObject } from '../convert/objects.js';
import { declaresType, prototypesOf } from '../model/annotations.js';
import type { MemberDescription } from '../model/strategy.js';
import type { TypeRef } from '../model/types/type-ref.js';
import type { Declaration, Declarations } from './declarations.js';
import { thisFor, type Getters } from './documents.js';
import type { PathStorage } from './path-members.js';

type Accessor = (this: object, value: unknown, virtual: Virtual, record: object) => unknown;

export interface Virtual {
  readonly getters: readonly Accessor[];
  readonly setters: readonly Accessor[];
  readonly options?: {
    readonly ref?: unknown;
    readonly localField?: unknown;
    readonly foreignField?: unknown;
    readonly justOne?: boolean;
    readonly count?: boolean;
  };
}

export function isVirtual(written: unknown): written is Virtual {
  // A SchemaType has getters too, and is told by its `instance`.
  return isObject(written) && Array.isArray(written.getters) && !('instance' in written);
}

/** The virtuals of a schema, and the accessors of its class, which a document lacks unless the schema loads the class. */
export function virtualMembers(owner: Declaration, declarations: Declarations): [MemberDescription[], Getters] {
  const { class: type, schema, prefix = '' } = owner.origin;
  const virtuals = new Map<string, Virtual>();
  for (const level of prototypesOf(type ?? {}).reverse()) {
    for (const [name, descriptor] of Object.entries(Object.getOwnPropertyDescriptors(level))) {
      const { get, set } = descriptor as { get?: Accessor; set?: Accessor };
      if (get && !(name in owner.definition)) virtuals.set(name, { getters: [get], setters: set ? [set] : [] });
    }
  }
  for (const [name, written] of Object.entries(owner.definition))
    if (isVirtual(written) && !schema?.aliases[prefix + name]) virtuals.set(name, written);
  if ('_id' in owner.definition) virtuals.delete('id');

  const getters = new Map<string, (record: object) => unknown>();
  const members = [...virtuals].map(([name, virtual]): MemberDescription => {
    if (virtual.options?.localField !== undefined) return populated(name, virtual, owner, declarations);
    const compute = (record: object): unknown => {
      const self = thisFor(record, getters);
      return virtual.getters.reduce<unknown>((value, get) => get.call(self, value, virtual, self), undefined);
    };
    getters.set(name, compute);
    const write = (record: object, value: unknown): void => {
      const [set] = virtual.setters;
      const isOnlyOnClass = !(name in owner.definition) && !(name in record);
      if (set && isOnlyOnClass) set.call(record, value, virtual, record);
      else Reflect.set(record, name, value);
    };
    return { name, readOnly: virtual.setters.length === 0, access: { readAbsent: compute, write } };
  });
  return [members, getters];
}

function populated(
  name: string,
  { options = {} }: Virtual,
  owner: Declaration,
  declarations: Declarations,
): MemberDescription {
  const { ref, localField, foreignField, justOne, count } = options;
  const model = declarations.referred(owner, ref) as TypeRef | undefined;
  const storage: PathStorage = {
    kind: count ? 'column' : 'relation',
    skippedOn: ['insert', 'update'],
    loadedByDefault: false,
    join: { localField, foreignField },
  };
  const isDeclared = owner.origin.class && declaresType(owner.origin.class, name);
  const type = count ? Number : model && (justOne ? model : [model]);
  return { name, type: isDeclared ? undefined : type, storage, access: {} };
}
