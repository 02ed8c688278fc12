import type { MemberAccess, MemberDescription } from './strategy.js';
import type { Class, TypeRef } from './types/type-ref.js';

/**
 * The member that lists the keys of a relation: `tagIds` for `tags`, and `categoryIds` for `categories`. Convention
 * only reads it, since a request's keys are written by `link()`.
 */
export function keyListOf(
  relation: MemberDescription,
  key: TypeRef,
  read: NonNullable<MemberAccess['read']>,
): MemberDescription {
  const { name, access } = relation;
  const singular = name.replace(/ies$/, 'y').replace(/(?<=ss|x|ch|sh)es$|(?<!s)s$|(?<=[cC]hild)ren$/, '');
  return {
    name: `${singular}Ids`,
    alias: `${name.replace(/s$/, '')}Ids`,
    type: [key],
    explicitOnly: 'destination',
    storage: { kind: 'column', skippedOn: ['insert', 'update'], loadedByDefault: false },
    access: { property: name, read, readAbsent: access?.readAbsent },
  };
}

/** The members, without each list of keys whose name another member, or a getter of the class, has taken. */
export function withoutTakenNames(members: readonly MemberDescription[], type?: Class): MemberDescription[] {
  const isTaken = (list: MemberDescription): boolean =>
    list.name in ((type?.prototype as object | undefined) ?? {}) ||
    members.some((other) => other.name === list.name && other !== list);
  return members.filter((member) => member.explicitOnly !== 'destination' || !isTaken(member));
}
