import { kindOf } from '../errors/kind-of.js';
import { toConverter, type Callback, type MemberRule, type ReadRule, type StepRule } from './member-rule.js';

type Draft = { -readonly [K in keyof MemberRule]: MemberRule[K] } & { preConditions: Callback[]; steps: StepRule[] };

/** The `MemberBuilder` at run time. Its arguments are `unknown`, since JavaScript can pass anything. */
class MemberRecorder {
  readonly rule: Draft = { preConditions: [], steps: [] };

  constructor(private readonly refuse: (message: string) => void) {}

  mapFrom(from: unknown, combine?: unknown): this {
    if (typeof from === 'string') return this.read({ kind: 'path', path: from });
    if (typeof from === 'function') return this.read({ kind: 'function', fn: from as Callback });
    if (Array.isArray(from) && from.every((path) => typeof path === 'string')) {
      return this.read({ kind: 'paths', paths: [...from], fn: this.callback('mapFrom([...], fn)', combine) });
    }
    const resolve = (from as { resolve?: unknown } | null)?.resolve;
    if (typeof resolve === 'function') return this.read({ kind: 'function', fn: (resolve as Callback).bind(from) });
    this.refuse(`mapFrom() takes a path, a function, a resolver, or paths and a function, not ${kindOf(from)}.`);
    return this.ignore();
  }

  mapFromList(from: unknown): this {
    return this.read({ kind: 'listFunction', fn: this.callback('mapFromList()', from) });
  }

  fromValue(value: unknown): this {
    return this.read({ kind: 'constant', value });
  }

  ignore(): this {
    this.rule.ignore = true;
    return this;
  }

  mapWith(model: unknown, path?: unknown): this {
    // As a thunk, so that an undefined import is reported rather than taken for "no model".
    this.rule.mapWith = (): unknown => model;
    return path === undefined ? this : this.mapFrom(path);
  }

  preCondition(test: unknown): this {
    this.rule.preConditions.push(this.callback('preCondition()', test));
    return this;
  }

  condition(test: unknown): this {
    return this.step({ kind: 'condition', fn: this.callback('condition()', test) });
  }

  transform(change: unknown): this {
    return this.step({ kind: 'transform', fn: this.callback('transform()', change) });
  }

  convertUsing(given: unknown): this {
    const converter = typeof given === 'function' ? undefined : toConverter(given);
    if (converter) return this.step({ kind: 'convert', converter });
    this.refuse(`convertUsing() takes an object with convert(), not ${kindOf(given)}. For a function use transform().`);
    return this.ignore();
  }

  clone(): this {
    return this.step({ kind: 'clone' });
  }

  nullSubstitution(value: unknown): this {
    return this.step({ kind: 'substitute', value, forNull: true });
  }

  defaultValue(value: unknown): this {
    return this.step({ kind: 'substitute', value, forNull: false });
  }

  load(loader: unknown): this {
    return this.step({ kind: 'load', fn: this.callback('load()', loader) });
  }

  mergeBy(key: string): this {
    this.rule.mergeBy = key;
    return this;
  }

  link(): this {
    this.rule.link = true;
    return this;
  }

  private read(read: ReadRule): this {
    if (this.rule.read) this.refuse('The rule says twice where the value comes from. Keep one of the two.');
    else if (this.rule.steps.some((step) => step.kind !== 'condition')) {
      this.refuse('The rule changes the value before it says where it comes from. Put mapFrom() first.');
    }
    this.rule.read = read;
    return this;
  }

  private step(step: StepRule): this {
    this.rule.steps.push(step);
    return this;
  }

  private callback(method: string, given: unknown): Callback {
    if (typeof given === 'function') return given as Callback;
    this.refuse(`${method} takes a function, not ${kindOf(given)}.`);
    return () => undefined;
  }
}

/** Runs a rule's callback, such as `(m) => m.ignore()`, and returns what it said. */
export function recordRule(describe: unknown, refuse: (message: string) => void): MemberRule {
  const recorder = new MemberRecorder(refuse);
  const example = "(m) => m.mapFrom('name') or (m) => m.ignore()";
  if (typeof describe !== 'function') refuse(`A rule is a function such as ${example}, not ${kindOf(describe)}.`);
  // Without the compiler, (user) => user.name would otherwise pass for a rule that says nothing.
  else if ((describe as Callback)(recorder) !== recorder)
    refuse(`A rule returns the chain that it is given: ${example}.`);
  else return recorder.rule;
  return recorder.ignore().rule;
}
