import { ConflictException, Injectable, NotFoundException } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { Mapper, type Page, type PageRequest } from 'nestjs-profile-mapper';
import { projectOne, projectPage } from 'nestjs-profile-mapper/typeorm';
import { QueryFailedError, Repository } from 'typeorm';
import { CreateUserDto } from './dto/create-user.dto.js';
import { UpdateUserDto } from './dto/update-user.dto.js';
import { UserDto } from './dto/user.dto.js';
import { User } from './entities/user.entity.js';

@Injectable()
export class UsersService {
  constructor(
    @InjectRepository(User) private readonly users: Repository<User>,
    private readonly mapper: Mapper,
  ) {}

  list(page: PageRequest<UserDto>): Promise<Page<UserDto>> {
    return projectPage(this.mapper, this.users, UserDto, page);
  }

  async get(id: number): Promise<UserDto> {
    // Reads only the columns and relations that the DTO needs.
    return (await projectOne(this.mapper, this.users, UserDto, { where: { id } })) ?? noSuchUser(id);
  }

  async create(dto: CreateUserDto): Promise<UserDto> {
    // The rule that hashes the password is async.
    return this.save(await this.mapper.mapAsync(dto, CreateUserDto, User));
  }

  async update(id: number, dto: UpdateUserDto): Promise<UserDto> {
    const user = (await this.users.findOneBy({ id })) ?? noSuchUser(id);
    // What the request leaves out stays as it is, inside the address too.
    return this.save(this.mapper.mapInto(dto, user, UpdateUserDto, User));
  }

  private async save(user: User): Promise<UserDto> {
    try {
      await this.users.save(user);
    } catch (error) {
      const isTaken = error instanceof QueryFailedError && error.message.includes('UNIQUE');
      throw isTaken ? new ConflictException('That email address is taken') : error;
    }
    return this.get(user.id);
  }
}

function noSuchUser(id: number): never {
  throw new NotFoundException(`There is no user ${id}`);
}
