/** An enum, or an `as const` object used as one. */
export type EnumLike = Readonly<Record<string, string | number>>;

/** Names and values, without the value-to-name entries that TypeScript adds for numeric members. */
export function enumEntries(source: EnumLike): [name: string, value: string | number][] {
  return Object.entries(source).filter(([name, value]) => {
    const back = typeof value === 'string' && Object.hasOwn(source, value) ? source[value] : undefined;
    return !(typeof back === 'number' && String(back) === name);
  });
}
