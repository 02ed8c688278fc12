import { js } from '../code/js.js';
import { deepCopy } from '../convert/deep-copy.js';
import type { Step } from './step.js';

export function clone(): Step {
  return {
    kind: 'step',
    name: 'clone',
    reads: { value: true },
    run: (value, { run }) => deepCopy(value, run.depthLimit),
    code: (program) => js`${program.ref(deepCopy, js`clone`)}(v, run.depthLimit)`,
    inverse: () => [clone()],
  };
}
