import type { MapConfig } from '../../config/map-config.js';
import type { MapRecorder } from '../../config/map-recorder.js';
import { BY_CONVENTION, type MemberRule } from '../../config/member-rule.js';
import type { AnyObject } from '../../convert/objects.js';
import { createMapper } from '../../mapper/index.js';
import { defineModel } from '../../model/define-model.js';
import type { Model } from '../../model/types/type-ref.js';
import { convertUsing } from '../../steps/convert-using.js';
import { copyData } from '../rebuild.js';
import { rowCheck } from './check-row.js';
import { keepUndefined, keepUnknown, prepareForNull } from './complete-result.js';
import type { Direction, KeyTree } from './table.js';
import type { FieldMapOptions } from './types.js';

interface Compiled {
  readonly map: (row: AnyObject) => unknown;
  readonly mapArray: (rows: readonly AnyObject[]) => unknown;
}

/** One direction of a table, as a map of a mapper of its own. */
export function compileDirection(direction: Direction, options: FieldMapOptions): Compiled {
  const [source, destination] = [modelOf('fields', direction.from), modelOf('result', direction.to)];
  const mapper = createMapper();
  const builder = mapper.createMap(source, destination).beforeMap(rowCheck(direction, options));
  // A table moves values as they are, objects included.
  builder.allow('UNCUT_OBJECT');
  // The rules bypass the builder, because its paths are dotted text and a key here may contain a dot.
  addRules((builder as unknown as MapRecorder).config, direction, options);
  const nested = direction.fields.filter(({ to }) => to.length > 1);
  if (nested.length > 0) builder.beforeMap((row, result) => prepareForNull(nested, row, result));
  if (options.unknownKeys === 'keep') builder.afterMap((row, result) => keepUnknown(direction, row, result, options));
  if (options.keepUndefined) builder.afterMap((_, result) => keepUndefined(direction, result));

  // Compiled at its first use, since many tables are used one way only.
  let compiled: Compiled['map'] | undefined;
  return {
    map: (row) => (compiled ??= mapper.toFunction(source, destination))(row),
    mapArray: (rows) => mapper.mapArray(rows, source, destination),
  };
}

function modelOf(name: string, keys: KeyTree): Model<AnyObject> {
  return defineModel(name, Object.fromEntries([...keys.keys()].map((key) => [key, Object])));
}

function addRules(config: MapConfig, { fields }: Direction, options: FieldMapOptions): void {
  // Without this, the parent of a path and a field with no way back would be matched by name.
  config.otherMembers = { ...BY_CONVENTION, ignore: true };
  for (const { from, to, convert = (value: unknown) => copyData(value, options, from.length) } of fields) {
    const rule: MemberRule = {
      ...BY_CONVENTION,
      read: { kind: 'path', path: from },
      steps: [convertUsing({ convert })],
    };
    if (to.length > 1) config.pathRules.push({ path: to, rule });
    else config.rules.set(to[0] as string, rule);
  }
}
