// A CommonJS library of models, profiles and controllers, as an ESM app might depend on.
import { Body, Controller, Get, Injectable, Post } from '@nestjs/common';
import {
  asNumber,
  AutoMap,
  createMapper,
  defineModel,
  enumOf,
  Hide,
  IGNORE,
  InjectMapper,
  MapFrom,
  Mapper,
  MapperOmitType,
  MapperProfile,
  MapPipe,
  MapResponse,
  nullable,
  OMIT,
  setOf,
} from 'nestjs-profile-mapper';

export { MapNotFoundError, MapperConfigError, MappingError, MapperProfile } from 'nestjs-profile-mapper';

export class User {
  @AutoMap() id: string = '7';
  @AutoMap() login: string = 'ada';
  @AutoMap(() => [String]) roles = ['admin'];
  @Hide() token: string = 'secret';
}

export class UserDto {
  @AutoMap(() => nullable(Number)) id!: number | null;
  @MapFrom('login') name!: string;
  @AutoMap(() => [enumOf(['admin', 'guest'])]) roles!: string[];
}

export class LinkDto extends MapperOmitType(UserDto, ['roles']) {}

export const Badge = defineModel('Badge', { login: String, roles: setOf(String) });

export class Card {
  @AutoMap() id!: number;
  @AutoMap() login?: string;
  @AutoMap() roles?: string[];
}

export class UserProfile extends MapperProfile {
  configure() {
    this.createMap(User, UserDto);
    this.createMap(User, LinkDto);
    this.createMap(User, Badge);
    this.createMap(User, Card)
      .forEveryMember({ id: IGNORE, login: () => OMIT, roles: IGNORE })
      .forMember('id', (m) => m.mapFrom('id').convertUsing(asNumber));
  }
}

@Injectable()
export class UsersService {
  constructor(
    @InjectMapper() readonly byToken: Mapper,
    readonly byType: Mapper,
  ) {}
}

@Controller()
export class UsersController {
  @Get()
  @MapResponse(User, LinkDto)
  one() {
    return new User();
  }

  @Post()
  echo(@Body(MapPipe(User, LinkDto)) link: LinkDto) {
    return link;
  }
}

export const newMapper = () => createMapper();
