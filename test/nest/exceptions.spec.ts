import { Body, Catch, Controller, Get, Post, UseFilters, type ArgumentsHost } from '@nestjs/common';
import { Mapper, MapPipe, MapResponse } from 'nestjs-profile-mapper';
import { serve, type Setup } from './serve.js';
import { ADA, User, UserDto } from './support.js';

/** The shape of `RpcException` and `WsException`, whose packages are not installed. */
class RpcException extends Error {
  initMessage() {}
  getError() {
    return 'Not yours';
  }
}

@Catch(RpcException)
class Filter {
  catch(exception: RpcException, host: ArgumentsHost) {
    host.switchToHttp().getResponse().status(418).send(exception.getError());
  }
}

@Controller()
@UseFilters(Filter)
class Routes {
  constructor(private readonly mapper: Mapper) {}
  @Get('own') own() {
    return this.mapper.map(new User(), User, UserDto);
  }
  @Get('response') @MapResponse(User, UserDto) response() {
    return new User();
  }
  @Post('pipe') pipe(@Body(MapPipe(User, UserDto)) _dto: UserDto) {}
}

const maps: Setup['maps'] = (profile) =>
  profile.createMap(User, UserDto).afterMap(() => {
    throw new RpcException();
  });

it("lets a rule's RpcException or WsException reach its filter", async () => {
  const { http } = await serve([Routes], { maps });
  await http.get('/own').expect(418, 'Not yours');
  await http.get('/response').expect(418, 'Not yours');
  await http.post('/pipe').send(ADA).expect(418, 'Not yours');
});
