import { Injectable } from '@nestjs/common';
import { MapperProfile } from 'nestjs-profile-mapper';
import { CreateUserDto } from './dto/create-user.dto.js';
import { UpdateUserDto } from './dto/update-user.dto.js';
import { UserDto } from './dto/user.dto.js';
import { User } from './entities/user.entity.js';
import { PasswordService } from './password.service.js';

@Injectable()
export class UserProfile extends MapperProfile {
  constructor(private readonly passwords: PasswordService) {
    super();
  }

  configure(): void {
    // A computed member lists what it reads, so that a projection knows which columns to select.
    this.createMap(User, UserDto)
      .forMember('fullName', (m) => m.mapFrom(['firstName', 'lastName'], (first, last) => `${first} ${last}`))
      .forMember('points', (m) => m.mapFrom('loyaltyCard.points').nullSubstitution(0));

    this.createMap(CreateUserDto, User).forMember('passwordHash', (m) =>
      m.mapFrom('password').transform((password) => this.passwords.hash(password)),
    );

    this.createMap(UpdateUserDto, User);
  }
}
