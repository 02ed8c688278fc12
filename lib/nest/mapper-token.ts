import { Inject } from '@nestjs/common';
import { kindOf } from '../errors/kind-of.js';
import { configError } from '../errors/mapper-config.error.js';

const TOKEN = /^Mapper from MapperModule\.forRoot\((?:\{ name: '(.+)' \})?\)$/s;

/**
 * The injection token of the default mapper, or of a named one.
 *
 * @example
 * Test.createTestingModule({ imports: [AppModule] }).overrideProvider(getMapperToken()).useValue(stub);
 */
export function getMapperToken(name?: string): string {
  // Nest prints a token that it cannot resolve, so the token says where it comes from.
  return `Mapper from ${forRootCall(name)}`;
}

/**
 * Injects the default mapper, or a named one.
 *
 * @example
 * constructor(@InjectMapper() private readonly mapper: Mapper) {}
 */
export function InjectMapper(name?: string): PropertyDecorator & ParameterDecorator {
  return Inject(getMapperToken(name));
}

/** The call that provides the mapper of this name. */
export function forRootCall(name: string | undefined): string {
  if (name === undefined) return 'MapperModule.forRoot()';
  if (typeof name === 'string' && name !== '') return `MapperModule.forRoot({ name: '${name}' })`;
  const given = name === '' ? 'empty text' : kindOf(name);
  throw configError('INVALID_OPTION', 'MapperModule', `A mapper's name is text, not ${given}.`);
}

/** The name in a mapper's token, as a list that is empty for any other token. */
export function nameInToken(token: unknown): (string | undefined)[] {
  const match = typeof token === 'string' ? TOKEN.exec(token) : null;
  return match ? [match[1]] : [];
}
