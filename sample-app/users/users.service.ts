import { ConflictException, Injectable, NotFoundException } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { InjectMapper, Mapper } from 'nestjs-profile-mapper';
import { projectAndCount } from 'nestjs-profile-mapper/typeorm';
import { QueryFailedError, Repository } from 'typeorm';
import type { PageQueryDto } from '../common/page-query.dto.js';
import type { Page } from '../common/page.js';
import { CreateUserDto } from './dto/create-user.dto.js';
import { UpdateUserDto } from './dto/update-user.dto.js';
import { UserDto } from './dto/user.dto.js';
import { User } from './entities/user.entity.js';

@Injectable()
export class UsersService {
  constructor(
    @InjectRepository(User) private readonly users: Repository<User>,
    @InjectMapper() private readonly mapper: Mapper,
  ) {}

  async list({ skip, take }: PageQueryDto): Promise<Page<UserDto>> {
    // Selects only the columns and relations that the DTO needs.
    const [items, total] = await projectAndCount(this.mapper, this.users, UserDto, {
      order: { id: 'ASC' },
      skip,
      take,
    });
    return { items, total };
  }

  async get(id: number): Promise<UserDto> {
    return this.mapper.map(await this.find(id), User, UserDto);
  }

  async create(dto: CreateUserDto): Promise<UserDto> {
    // The rule that hashes the password is async.
    return this.save(await this.mapper.mapAsync(dto, CreateUserDto, User));
  }

  async update(id: number, dto: UpdateUserDto): Promise<UserDto> {
    // What the request leaves out stays as it is, inside the address too.
    return this.save(this.mapper.mapInto(dto, await this.find(id), UpdateUserDto, User));
  }

  private async find(id: number): Promise<User> {
    const user = await this.users.findOne({ where: { id }, relations: { loyaltyCard: true } });
    if (!user) throw new NotFoundException(`There is no user ${id}`);
    return user;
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
