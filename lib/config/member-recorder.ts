import type { Callback } from '../convert/converter.js';
import { kindOf } from '../errors/kind-of.js';
import { CHAIN_METHODS } from '../steps/chain-methods.js';
import { preCondition } from '../steps/condition.js';
import { RuleError } from '../steps/rule.error.js';
import { asCallback, type Step } from '../steps/step.js';
import type { MemberRule, ReadRule } from './member-rule.js';

type Draft = { -readonly [K in keyof MemberRule]: MemberRule[K] } & { preConditions: Step[]; steps: Step[] };

/** The `MemberBuilder` at run time. Its arguments are `unknown`, since JavaScript can pass anything. */
class MemberRecorder {
  readonly rule: Draft = { preConditions: [], steps: [] };

  static {
    for (const [name, makeStep] of Object.entries(CHAIN_METHODS)) {
      Reflect.set(this.prototype, name, function (this: MemberRecorder, ...args: unknown[]) {
        this.rule.steps.push(makeStep(...args));
        return this;
      });
    }
  }

  mapFrom(from: unknown, combine?: unknown): this {
    if (typeof from === 'string') return this.read({ kind: 'path', path: from });
    if (typeof from === 'function') return this.read({ kind: 'function', fn: from as Callback });
    if (Array.isArray(from) && from.every((path) => typeof path === 'string')) {
      return this.read({ kind: 'paths', paths: [...from], fn: asCallback('mapFrom([...], fn)', combine) });
    }
    const resolve = (from as { resolve?: unknown } | null)?.resolve;
    if (typeof resolve === 'function') return this.read({ kind: 'function', fn: (resolve as Callback).bind(from) });
    throw new RuleError(
      `mapFrom() takes a path, a function, a resolver, or paths and a function, not ${kindOf(from)}.`,
    );
  }

  mapFromList(from: unknown): this {
    return this.read({ kind: 'listFunction', fn: asCallback('mapFromList()', from) });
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
    this.rule.preConditions.push(preCondition(test));
    return this;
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
    if (this.rule.read) throw new RuleError('The rule says twice where the value comes from. Keep one of the two.');
    if (this.rule.steps.some((step) => !step.isTest)) {
      throw new RuleError('The rule changes the value before it says where it comes from. Put mapFrom() first.');
    }
    this.rule.read = read;
    return this;
  }
}

/** Runs a rule's callback, such as `(m) => m.ignore()`, and returns what it said. A wrong rule ignores its member. */
export function recordRule(describe: unknown, refuse: (message: string) => void): MemberRule {
  const recorder = new MemberRecorder();
  const example = "(m) => m.mapFrom('name') or (m) => m.ignore()";
  try {
    if (typeof describe !== 'function') refuse(`A rule is a function such as ${example}, not ${kindOf(describe)}.`);
    // In JavaScript, (user) => user.name would otherwise pass for a rule that says nothing.
    else if ((describe as Callback)(recorder) !== recorder)
      refuse(`A rule returns the chain that it is given: ${example}.`);
    else return recorder.rule;
  } catch (error) {
    if (!(error instanceof RuleError)) throw error;
    refuse(error.message);
  }
  return recorder.ignore().rule;
}
