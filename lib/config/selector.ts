const PATH = Symbol('path');

const TRAPS: ProxyHandler<readonly string[]> = {
  get(path, key) {
    if (key === PATH) return path;
    return typeof key === 'string' ? new Proxy([...path, key], TRAPS) : undefined;
  },
};

const ROOT = new Proxy([], TRAPS);

/** The keys that a selector such as `(d) => d.a.b` walks; `undefined` if it does anything else. */
export function selectedPath(selector: (recorder: unknown) => unknown): readonly string[] | undefined {
  try {
    const path = (selector(ROOT) as { [PATH]?: readonly string[] })[PATH];
    return path?.length ? path : undefined;
  } catch {
    return undefined;
  }
}
