import type { Callback } from '../convert/converter.js';
import type { MapPlan, Task } from '../plan/map-plan.js';
import type { MapOptions } from './options.js';

/** The plan with the hooks of one call beside its own. The maps beneath it stay as they are. */
export function withCallHooks(plan: MapPlan, { beforeMap, afterMap }: MapOptions): MapPlan {
  if (!beforeMap && !afterMap) return plan;
  const hook = (fn: Callback | undefined): Task[] => (fn ? [{ kind: 'hook', fn }] : []);
  const tasks = plan.tasks.filter((task) => !plan.resultChecks.includes(task));
  const indexOf = (test: (task: Task, at: number) => boolean): number => {
    const found = tasks.findIndex(test);
    return found < 0 ? tasks.length : found;
  };
  const body = indexOf(({ kind }, at) => at > 0 && kind !== 'hook');
  const end = indexOf(({ kind }) => kind === 'result');
  return {
    ...plan,
    tasks: [
      ...tasks.slice(0, body),
      ...hook(beforeMap),
      ...tasks.slice(body, end),
      ...hook(afterMap),
      ...tasks.slice(end),
      ...plan.resultChecks,
    ],
  };
}
