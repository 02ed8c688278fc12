import { answers, moduleOf } from './support.js';
import assert from 'node:assert/strict';
import { Controller, Get, Injectable, UseInterceptors } from '@nestjs/common';
import {
  AutoMap,
  AutomapperModule,
  AutomapperProfile,
  classes,
  createMap,
  InjectMapper,
  MapInterceptor,
  type Mapper,
} from 'nestjs-profile-mapper/automapper';

class Pet {
  @AutoMap(() => String) name = 'Rex';
  @AutoMap(() => String) chip = 'secret';
}
class PetDto {
  @AutoMap(() => String) name!: string;
}

@Injectable()
class PetProfile extends AutomapperProfile {
  constructor(@InjectMapper() mapper: Mapper) {
    super(mapper);
  }

  get profile() {
    return (mapper: Mapper) => void createMap(mapper, Pet, PetDto);
  }
}

@Controller()
class PetsController {
  @Get()
  @UseInterceptors(MapInterceptor(Pet, PetDto))
  one() {
    return new Pet();
  }
}

it('serves an app that is written for @automapper', async () => {
  const imports = [AutomapperModule.forRoot({ strategyInitializer: classes() })];
  const root = moduleOf({ imports, controllers: [PetsController], providers: [PetProfile] });
  assert.deepEqual(await answers(root, [['/']]), [[200, { name: 'Rex' }]]);
});
