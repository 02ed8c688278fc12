/** The time spent in a map or a member, with that of everything beneath it. */
export interface Timing {
  /** A map, as `User -> UserDto`, or one of its members. */
  readonly name: string;
  /** How often it ran. */
  readonly count: number;
  readonly milliseconds: number;
  readonly children: readonly Timing[];
}

interface Node {
  count: number;
  milliseconds: number;
  readonly children: Map<string, Node>;
}

const newNode = (): Node => ({ count: 0, milliseconds: 0, children: new Map() });

/** Builds the tree of timings of one call. */
export class Tracer {
  private readonly root = newNode();
  private current = this.root;

  time<Result>(name: string, work: () => Result): Result {
    const parent = this.current;
    const node = parent.children.get(name) ?? newNode();
    parent.children.set(name, (this.current = node));
    const start = performance.now();
    try {
      return work();
    } finally {
      node.milliseconds += performance.now() - start;
      node.count++;
      this.current = parent;
    }
  }

  timings(): Timing[] {
    return childrenOf(this.root);
  }
}

function childrenOf(node: Node): Timing[] {
  return [...node.children].map(([name, child]) => ({
    name,
    count: child.count,
    milliseconds: child.milliseconds,
    children: childrenOf(child),
  }));
}
