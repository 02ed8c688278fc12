import { MappingError } from '../../errors/mapping.error.js';
import { AutoMapperError, MapMemberError } from '../api/errors.js';
import { nameOf } from '../models/identifiers.js';
import { effectiveMembers } from '../mappings/member-mapping.js';
import type { MapperState } from '../mappings/mapper-state.js';
import type { RegisteredMap } from '../mappings/registered-map.js';

/** What the engine threw, as the error that a program written for @automapper expects. */
export function toAutoMapperError(thrown: unknown, { mapping, config }: RegisteredMap, state: MapperState): unknown {
  if (!(thrown instanceof MappingError)) return thrown;
  const byUser = thrown.code === 'RULE_FAILED' && thrown.cause !== undefined;
  const original = byUser ? thrown.cause : thrown;
  const path = thrown.path.replace(/^\[\d+\]\.?/, '');
  // Such an error has been reported already; wrapping it at each level of a recursion would flood the log.
  if (path === '' || original instanceof AutoMapperError) return original;
  // What a type converter throws is not wrapped, as what a hook throws is not.
  const member = effectiveMembers(mapping?.members ?? []).find((one) => one.path.join('.') === path);
  if (byUser && member?.convert) return original;

  const error = new MapMemberError(path, nameOf(mapping?.destination ?? config.destination), original);
  state.report(error.message);
  return error;
}
