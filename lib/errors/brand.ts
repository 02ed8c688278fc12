/**
 * Names an error class and makes `instanceof` hold between the CommonJS and the ESM copy of
 * the package, which one process can load side by side.
 */
export function brand(type: { readonly prototype: Error }, name: string): void {
  const mark = markOf(name);
  Object.defineProperty(type.prototype, 'name', { value: name, writable: true, configurable: true });
  Object.defineProperty(type.prototype, mark, { value: true });
  Object.defineProperty(type, Symbol.hasInstance, {
    value(this: unknown, value: unknown): boolean {
      if (this !== type) return Function.prototype[Symbol.hasInstance].call(this, value);
      return typeof value === 'object' && value !== null && mark in value;
    },
  });
}

/** The key that makes an object an instance of the error class of this name. */
export function markOf(name: string): symbol {
  return Symbol.for(`nestjs-profile-mapper.${name}`);
}
