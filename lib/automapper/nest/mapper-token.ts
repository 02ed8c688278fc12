import { Inject } from '@nestjs/common';

/** The token of the mapper that has no name. It is the text that @automapper/nestjs uses. */
export const DEFAULT_MAPPER_TOKEN = 'automapper:nestjs:default';

/** The injection token of a mapper of `AutomapperModule`: `module.get<Mapper>(getMapperToken())`. */
export function getMapperToken(name?: string): string {
  return name ? `automapper:nestjs:${name}` : DEFAULT_MAPPER_TOKEN;
}

/** Injects a mapper of `AutomapperModule`: `constructor(@InjectMapper() private readonly mapper: Mapper) {}`. */
export function InjectMapper(name?: string): PropertyDecorator & ParameterDecorator {
  return Inject(getMapperToken(name));
}
