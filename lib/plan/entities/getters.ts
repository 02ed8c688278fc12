// How the members of a record are read, where its strategy gives them an `access`.

import { OMIT } from '../../config/markers.js';
import { isAbsent, readKey } from '../../convert/objects.js';
import type { MemberInfo, ModelInfo } from '../../model/model-info.js';
import type { TypeInfo } from '../../model/types/type-info.js';
import type { Catalogue } from '../catalogue.js';
import type { Alarm } from '../hazards/hazard-reporter.js';
import type { Getter, Path, GetterPath } from '../reads.js';

/** What is needed of a value: all of it as plain data, the ORM's own object, or only the keys of related records. */
export type Need = 'plain' | 'raw' | 'keys';

/** One key of a path, of an object that is there. */
export function get(object: unknown, key: GetterPath[number], merging = false): unknown {
  if (typeof key === 'string') return readKey(object, key);
  const held = readKey(object, key.property);
  const value = key.read && !isAbsent(held) ? key.read(held, object as object) : held;
  return value === undefined ? whenAbsent(object, key, merging) : value;
}

/** Under `mapInto`, what the source lacks keeps its stored value, so nothing goes missing. */
export function whenAbsent(record: unknown, { readAbsent, onAbsent }: Getter, merging = false): unknown {
  const value = readAbsent?.(record as object);
  if (value === undefined && !merging) onAbsent?.();
  return value === OMIT ? undefined : value;
}

/** How a destination's member is read, to see what it holds now. It starts no query. */
export function heldBy({ name, access }: Pick<MemberInfo, 'name' | 'access'>): GetterPath[number] {
  return access ? { property: access.property ?? name, read: access.readRaw ?? access.read } : name;
}

/** The getters of a path of `source`. `need` is that of the value at its end. */
export function gettersOn(
  path: Path,
  source: ModelInfo | undefined,
  catalogue: Catalogue,
  need: Need,
  onAbsent?: Alarm,
): Getter[] {
  const members = membersAlong(path, source, catalogue);
  return path.map((key, at): Getter => {
    const { access = {}, storage } = members[at] ?? {};
    const isLast = at === path.length - 1;
    const keysOnly = access.readKeys !== undefined && (isLast ? need === 'keys' : members[at + 1]?.primary === true);
    return {
      property: access.property ?? key,
      read: keysOnly ? access.readKeys : ((isLast && need === 'raw' ? access.readRaw : undefined) ?? access.read),
      readAbsent: access.readAbsent,
      onAbsent: storage && onAbsent,
      keysOnly,
    };
  });
}

/** The member that each key names; none for an index, or within free-form data. */
function membersAlong(path: Path, source: ModelInfo | undefined, catalogue: Catalogue): (MemberInfo | undefined)[] {
  let model = source;
  let type: TypeInfo | undefined;
  return path.map((key) => {
    const member = model?.members.get(key);
    type = member?.type ?? (type && 'element' in type ? type.element : undefined);
    model = type && catalogue.membersOf(type);
    return member;
  });
}

/** The name under which a fetch tree lists the key of a relation, if that is all that is read of it. */
export function keyColumnOf(relation: string): string {
  return `${relation}:key`;
}
