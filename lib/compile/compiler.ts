import { print, type Code } from '../code/js.js';
import { PairTable } from '../config/pair-table.js';
import type { MapPlan, Shape } from '../plan/map-plan.js';
import type { Executor, ObjectFunction, Run } from '../runtime/run.js';
import { SHAPES } from '../shapes/all-shapes.js';
import { boundFunction, listFunction, objectFunction, type Redirect } from './functions.js';
import { Writer, type Linker } from './writer.js';

/** Turns each plan into a function, once, when it is first needed. */
export class Compiler implements Executor, Linker {
  readonly conform = SHAPES.conform;
  private readonly objects = new PairTable<ObjectFunction>();
  private readonly lists = new PairTable<ObjectFunction>();

  constructor(readonly depthLimit: number) {}

  functionFor(plan: MapPlan, tracked: boolean): ObjectFunction {
    return (
      this.objects.get(tracked, plan) ??
      this.objects.set(
        tracked,
        plan,
        this.build(tracked, (w) => objectFunction(w, plan)),
      )
    );
  }

  listFunctionFor(element: Shape, tracked: boolean): ObjectFunction {
    const key = element.kind === 'object' && !element.related ? element.plan : element;
    return this.lists.obtain(tracked, key, () => this.build(tracked, (w) => listFunction(w, element)));
  }

  boundFunctionFor(plan: MapPlan, run: Run, redirect: Redirect): (source: unknown) => unknown {
    return this.build(false, (w) => boundFunction(w, plan, run, redirect));
  }

  private build<Result>(tracked: boolean, write: (w: Writer) => Code): Result {
    const writer = new Writer(this, tracked);
    return writer.run(write(writer)) as Result;
  }
}

/** The text of a plan's function. Nothing is run, so this works where code generation is forbidden. */
export function sourceOf(plan: MapPlan, tracked: boolean): string {
  const unlinked = (): ObjectFunction => () => undefined;
  return print(objectFunction(new Writer({ functionFor: unlinked, listFunctionFor: unlinked }, tracked), plan));
}
