import { Controller, Delete, Get, HttpCode, Post } from '@nestjs/common';
import { ApiNotFoundResponse, ApiOkResponse } from '@nestjs/swagger';
import { MapResponse } from 'nestjs-profile-mapper';
import { OtherDto, OwnPage, Page, Row, User, UserDto, UserPage } from './users.dto.js';

export * from './users.dto.js';

@Controller()
export class Users {
  @Get('one') @MapResponse(User, UserDto) async one(): Promise<User> {
    return new User();
  }
  @Get('list') @MapResponse(User, UserDto) list(): User[] {
    return [new User()];
  }
  @Get('said') @MapResponse(User, UserDto, { isArray: true }) async said(): Promise<User[]> {
    return [new User()];
  }
  @Get('unsaid') @MapResponse(User, UserDto) async unsaid(): Promise<User[]> {
    return [new User()];
  }
  @Post('created') @MapResponse(User, UserDto) created(): User {
    return new User();
  }
  @HttpCode(202) @Post('accepted') @MapResponse(User, UserDto) accepted(): User {
    return new User();
  }
  @MapResponse(User, UserDto) @Delete('gone') @HttpCode(204) gone(): User {
    return new User();
  }
  @Get('missing') @MapResponse(User, UserDto) @ApiNotFoundResponse() missing(): User {
    return new User();
  }
  @Get('described') @ApiOkResponse({ description: 'Me' }) @MapResponse(User, UserDto) described(): User {
    return new User();
  }
  @Get('written') @MapResponse(User, UserDto) @ApiOkResponse({ type: OtherDto }) written(): User {
    return new User();
  }
  @Get('written-page')
  @ApiOkResponse({ type: OwnPage })
  @MapResponse(User, UserDto, { at: 'items' })
  writtenPage(): UserPage {
    return new UserPage();
  }
  @Get('wrapped')
  @MapResponse(User, UserDto, { at: 'data.items', isArray: true })
  @MapResponse(User, OtherDto, { at: 'owner' })
  wrapped() {
    return { data: { items: [new User()] }, owner: new User() };
  }
  @Get('page') @MapResponse(User, UserDto, { at: 'items' }) page(): UserPage {
    return new UserPage();
  }
  @Get('later-page') @MapResponse(User, UserDto, { at: 'items', isArray: true }) async laterPage(): Promise<UserPage> {
    return new UserPage();
  }
  @Get('generic') @MapResponse(User, UserDto, { at: 'items', isArray: true }) generic(): Page<User> {
    return new Page();
  }
  @Get('model') @MapResponse(User, Row) model(): User {
    return new User();
  }
}

@Controller('base')
@MapResponse(User, UserDto)
export class Base {
  @Get() one(): User {
    return new User();
  }
}

@Controller('sub')
@MapResponse(User, OtherDto)
export class Sub extends Base {}
