import type { ExecutionContext } from '@nestjs/common';
import { isAbsent } from '../../convert/objects.js';
import type { Hazard } from '../../plan/hazards/hazard-reporter.js';
import { placeOf, type ResponseMetadata } from '../responses/response-maps.js';
import { partAt } from '../responses/wrapper.js';
import { propertiesOf } from './classes.js';

/** The metadata key of a handler's `Documented`, which is set when Swagger makes a document. */
export const DOCUMENTED = 'nestjs-profile-mapper:swagger-shown';

export interface Documented {
  readonly wrapper: unknown;
  /** Whether each mapped part is shown as a list. */
  readonly lists: ReadonlyMap<ResponseMetadata, boolean>;
}

/** The hazard of a response that differs from its schema. Metadata cannot tell `Promise<User>` from `Promise<User[]>`. */
export function undocumentedResponse(
  response: object,
  metadata: ResponseMetadata,
  execution: ExecutionContext,
): Hazard | undefined {
  const documented = Reflect.getOwnMetadata(DOCUMENTED, execution.getHandler()) as Documented | undefined;
  if (!documented?.lists.has(metadata)) return undefined;
  const hazard = (text: string): Hazard => ({
    code: 'UNDOCUMENTED_RESPONSE',
    message: () => `${placeOf(execution)} sends ${text}`,
  });
  const part = partAt(response, metadata.path);
  if (!isAbsent(part) && Array.isArray(part) !== documented.lists.get(metadata)) {
    return Array.isArray(part)
      ? hazard('a list, but Swagger shows one object: the return type does not tell. Give @MapResponse isArray: true.')
      : hazard('one object, but Swagger shows a list. Give @MapResponse isArray: false.');
  }
  if (metadata.path.length === 0 || documented.wrapper || propertiesOf(response.constructor).size === 0)
    return undefined;
  const { name } = response.constructor;
  return hazard(
    `a ${name}, but Swagger shows only its mapped part: the return type does not tell. Add an @ApiResponse.`,
  );
}
