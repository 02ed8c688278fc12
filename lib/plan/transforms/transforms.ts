import { isAbsent, readKey, writeKey } from '../../convert/objects.js';
import type { TransformRecord } from '../../model/model-info.js';
import type { Call, Step } from '../../steps/step.js';
import { loadedAt } from '../entities/relation.js';
import { isStored, type MapContext } from '../hazards/finder.js';
import type { Task } from '../map-plan.js';
import { isComputed, labelOf, type Match } from '../matching/match.js';
import { doneBy, originalOf } from './run-once.js';

// class-transformer's TransformationType.
const TO_CLASS = 0;
const TO_PLAIN = 1;

/** The `@Transform`s that bear on one member. */
interface Transforms {
  /** Those of the objects that its path leads through. They are never run. */
  readonly onTheWay: readonly TransformRecord[];
  readonly ofSource: readonly TransformRecord[];
  readonly ofDestination: readonly TransformRecord[];
}

const NONE: Transforms = { onTheWay: [], ofSource: [], ofDestination: [] };

/**
 * There are none if a rule computes the value, or if the destination is an entity: `ValidationPipe` has run a
 * request's.
 */
export function transformsOf(match: Match, { spec, source, destination }: MapContext): Transforms {
  const { member, through, read } = match;
  if (member.transforms.length === 0 && through.every(({ transforms }) => transforms.length === 0)) return NONE;
  if ((isComputed(match) && !isSourceless(match)) || isStored(destination)) return NONE;

  const forOutput = through.map(({ transforms, validated }) =>
    // On a validated member, a @Transform without a direction is meant for the request, not for output.
    transforms.filter((record) => (validated && !source.entity ? onlyToPlain(record) : !onlyToClass(record))),
  );
  const ofSource = read.kind === 'path' && through.at(-1)?.name === read.path.at(-1) ? (forOutput.pop() ?? []) : [];
  const ofDestination = member.transforms.filter(
    // A DTO that extends its source, or is a mapped type of it, has the same functions.
    (record) => !includes(ofSource, record) && !(spec.config.policy.isInput && onlyToPlain(record)),
  );
  return { onTheWay: forOutput.flat(), ofSource, ofDestination };
}

/** Under `runTransforms`, the steps that follow a member's own. */
export function transformSteps(match: Match, map: MapContext): Step[] {
  const { ofSource, ofDestination } = transformsToRun(match, map);
  const path = match.read.kind === 'path' ? match.read.path : [];
  const step = (record: TransformRecord, key: string, type: number, parentPath: readonly string[]): Step => ({
    kind: 'step',
    name: '@Transform',
    runsOn: 'all',
    computes: true,
    reads: { source: true, value: true },
    run: (value, { source, run: call }) => {
      if (value === undefined && !isSourceless(match)) return value;
      const obj = loadedAt(source, parentPath);
      const isDue = !isAbsent(obj) && admits(call, record);
      return isDue ? record.transformFn({ value, key, obj, type, options: optionsOf(call) }) : value;
    },
  });
  const fromSource = ofDestination.filter((record) => isSourceless(match) || !onlyToPlain(record));
  return [
    ...ofSource.map((record) => step(record, path.at(-1) as string, TO_PLAIN, path.slice(0, -1))),
    ...fromSource.map((record) => step(record, match.member.name, TO_CLASS, [])),
  ];
}

/**
 * Under `runTransforms`, a last task for each `@Transform` of the DTO. It runs one that is for output alone, which
 * takes the finished DTO, and keeps a serializer from running any of them again.
 */
export function transformTasks(match: Match, map: MapContext): Task[] {
  const { ofSource, ofDestination } = transformsToRun(match, map);
  const { name: key, transforms } = match.member;
  const run = map.spec.config.policy.isInput
    ? []
    : transforms.filter((record) => includes([...ofSource, ...ofDestination], record));
  return run.map((record) => {
    const done = doneBy(record);
    const isDue = onlyToPlain(record) && ofDestination.includes(record) && !isSourceless(match);
    const fn = (source: unknown, destination: unknown, call: Call): void => {
      const obj = match.parents.reduce((object, parent) => object && readKey(object, parent.key), destination);
      if (!obj || !admits(call, record)) return;
      const value = readKey(obj, key);
      if (isDue && value !== undefined && !done.has(source as object)) {
        writeKey(obj, key, originalOf(record)({ value, key, obj, type: TO_PLAIN, options: optionsOf(call) }));
      }
      done.add(obj);
    };
    return { kind: 'builtIn', fn };
  });
}

function transformsToRun(match: Match, map: MapContext): Transforms {
  const { planning, hazards } = map;
  const runs = planning.options.runTransforms && !hazards.allows({ code: 'TRANSFORM_NOT_RUN', member: labelOf(match) });
  return runs ? transformsOf(match, map) : NONE;
}

/** Nothing in the source matches the member, and its `@Transform` works it out from the whole object. */
function isSourceless({ read, reason }: Match): boolean {
  return read.kind === 'constant' && reason === 'decorator';
}

function includes(records: readonly TransformRecord[], record: TransformRecord): boolean {
  return records.some((other) => originalOf(other) === originalOf(record));
}

function onlyToPlain({ options }: TransformRecord): boolean {
  return options?.toPlainOnly === true && options.toClassOnly !== true;
}

function onlyToClass({ options }: TransformRecord): boolean {
  return options?.toClassOnly === true && options.toPlainOnly !== true;
}

function admits(call: Call, { options }: TransformRecord): boolean {
  return options === undefined || call.admits([options]);
}

function optionsOf({ groups, version }: Call): object {
  return { groups, version };
}
