/** Returns a function that gives the object the own properties that it has now. It goes no deeper. */
export function snapshotOf(object: object): () => void {
  const descriptors: PropertyDescriptorMap = Object.getOwnPropertyDescriptors(object);
  return () => {
    for (const key of Reflect.ownKeys(object))
      if (!Object.hasOwn(descriptors, key)) Reflect.deleteProperty(object, key);
    for (const key of Reflect.ownKeys(descriptors))
      Reflect.defineProperty(object, key, descriptors[key] as PropertyDescriptor);
  };
}
