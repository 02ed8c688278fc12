import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { LoyaltyCard } from './entities/loyalty-card.entity.js';
import { User } from './entities/user.entity.js';
import { PasswordService } from './password.service.js';
import { UserProfile } from './user.profile.js';
import { UsersController } from './users.controller.js';
import { UsersService } from './users.service.js';

@Module({
  imports: [TypeOrmModule.forFeature([User, LoyaltyCard])],
  controllers: [UsersController],
  providers: [UsersService, PasswordService, UserProfile],
  exports: [PasswordService],
})
export class UsersModule {}
