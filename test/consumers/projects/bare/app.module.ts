// The README's quick start, for an app that has neither TypeORM nor Swagger.
import { Controller, Get, Injectable, Module } from '@nestjs/common';
import { AutoMap, InjectMapper, Mapper, MapperModule, MapperProfile } from 'nestjs-profile-mapper';

export class User {
  @AutoMap() id: number = 1;
  @AutoMap() firstName: string = 'Ada';
  @AutoMap() lastName: string = 'Lovelace';
  @AutoMap() passwordHash: string = 'secret';
}

export class UserDto {
  @AutoMap() id!: number;
  @AutoMap() fullName!: string;
}

@Injectable()
export class UserProfile extends MapperProfile {
  configure(): void {
    this.createMap(User, UserDto).forMember('fullName', (m) => m.mapFrom((u) => `${u.firstName} ${u.lastName}`));
  }
}

@Controller('users')
export class UsersController {
  constructor(@InjectMapper() private readonly mapper: Mapper) {}

  @Get()
  list(): UserDto[] {
    return this.mapper.mapArray([new User()], User, UserDto);
  }
}

@Module({ imports: [MapperModule.forRoot({ strict: true })], controllers: [UsersController], providers: [UserProfile] })
export class AppModule {}
