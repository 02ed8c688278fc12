import { isAbsent, isObject, isThenable } from '../convert/objects.js';
import { failure, Failure, locate } from '../errors/failure.js';
import type { PathSegment } from '../errors/mapping.error.js';
import { Pending } from '../runtime/pending.js';
import type { Run } from '../runtime/run.js';

interface Issue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
}

interface Outcome {
  readonly issues?: readonly Issue[] | undefined;
}

/** The part of a Standard Schema (standardschema.dev) that is used here. */
interface StandardSchema {
  readonly '~standard': { readonly validate: (value: unknown) => Outcome | Promise<Outcome> };
}

/** A Standard Schema, or a function that refuses a result by throwing, or by returning `false` or a list of errors. */
export type Validator<D> = ((result: D) => unknown) | StandardSchema;

/** A schema may offer under this key a form of itself for async calls. */
export const ASYNC_FORM = Symbol.for('nestjs-profile-mapper.validator.async');

/** Returns `result`, or a `Pending` of it, if the validator accepts it. */
export function validate(validator: Validator<never>, result: unknown, run: Run): unknown {
  if (isAbsent(result)) return result;
  const chosen = (run.isAsync && (validator as { [ASYNC_FORM]?: StandardSchema })[ASYNC_FORM]) || validator;
  // Some schemas are functions too.
  const isSchema = '~standard' in chosen;
  const refuse = (cause: unknown): never => {
    throw failure('VALIDATION_FAILED', 'the result did not pass validation. See the cause.', cause);
  };
  const judge = (verdict: unknown): unknown => {
    const issues = isSchema && (verdict as Outcome).issues;
    if (issues)
      throw issues.length > 0 ? new Failure(issues.flatMap((issue) => faultOf(issue).faults)) : refuse(issues);
    return verdict === false || (Array.isArray(verdict) && verdict.length > 0) ? refuse(verdict) : result;
  };

  let verdict: unknown;
  try {
    verdict = isSchema ? chosen['~standard'].validate(result) : chosen(result as never);
  } catch (thrown) {
    return refuse(thrown);
  }
  if (isThenable(verdict)) verdict = run.wait(verdict);
  return verdict instanceof Pending ? verdict.chain(judge, refuse) : judge(verdict);
}

// An issue's message may quote the value, so it stays in the cause.
function faultOf(issue: Issue): Failure {
  const segments = (issue.path ?? []).map((part): PathSegment => {
    const key = isObject(part) ? part.key : part;
    return typeof key === 'number' ? key : String(key);
  });
  const fault = failure('VALIDATION_FAILED', 'it did not pass validation. See the cause.', issue);
  return segments.reduceRight((inner, segment) => locate(inner, segment), fault);
}
