import { addRecord, type DecoratorName } from '../model/recorded/own-transformer-tables.js';
import { importLibrary } from '../model/recorded/transformer-tables.js';
import { reflected } from '../model/types/reflected-type.js';
import type {
  ExcludeOptions,
  ExposeOptions,
  TransformMetadata,
  TransformOptions,
  TypeMetadata,
  TypeOptions,
} from './types.js';

type Decorator = (target: object, member?: string | symbol) => void;
type Library = Record<DecoratorName, (...args: unknown[]) => Decorator>;

/**
 * class-transformer, where it is installed. Its decorators are then used, since Nest's mapped types read only its
 * records, and any pipe or interceptor may still call it.
 */
function installed(): Library | undefined {
  const library = importLibrary();
  // An alias in a bundler or a test runner may lead back here.
  return library?.Expose === Expose ? undefined : (library as Library | undefined);
}

function recording(name: DecoratorName, factsOf: (target: object, member?: string) => object): Decorator {
  return (decorated, member) => {
    const target = typeof decorated === 'function' ? decorated : decorated.constructor;
    const propertyName = member as string | undefined;
    addRecord(name, target, propertyName, { target, propertyName, ...factsOf(decorated, propertyName) });
  };
}

/** Leaves a member out. On a class, it leaves out every member that has no `@Expose`. */
export function Exclude(options: ExcludeOptions = {}): PropertyDecorator & ClassDecorator {
  return installed()?.Exclude(options) ?? recording('Exclude', () => ({ options }));
}

/** Copies a member, a getter or a method's result, perhaps under another name or only for some groups or versions. */
export function Expose(options: ExposeOptions = {}): PropertyDecorator & ClassDecorator {
  return installed()?.Expose(options) ?? recording('Expose', () => ({ options }));
}

/** Replaces a member's value by what the function returns. */
export function Transform(
  transformFn: TransformMetadata['transformFn'],
  options: TransformOptions = {},
): PropertyDecorator {
  return installed()?.Transform(transformFn, options) ?? recording('Transform', () => ({ transformFn, options }));
}

/** Names the class of a member, or of the elements of a list or a Map. */
export function Type(typeFunction?: TypeMetadata['typeFunction'], options: TypeOptions = {}): PropertyDecorator {
  return (
    installed()?.Type(typeFunction, options) ??
    recording('Type', (target, member) => ({
      reflectedType: reflected('design:type', target, member),
      typeFunction,
      options,
    }))
  );
}
