import { Injectable, type OnModuleInit } from '@nestjs/common';
import { EntityManager } from 'typeorm';
import { Author } from '../books/entities/author.entity.js';
import { Book } from '../books/entities/book.entity.js';
import { Genre } from '../books/entities/genre.entity.js';
import { Order, OrderStatus } from '../orders/entities/order.entity.js';
import { User } from '../users/entities/user.entity.js';
import { PasswordService } from '../users/password.service.js';

/** Fills the in-memory database at each start. */
@Injectable()
export class SeedService implements OnModuleInit {
  constructor(
    private readonly db: EntityManager,
    private readonly passwords: PasswordService,
  ) {}

  async onModuleInit(): Promise<void> {
    const { db } = this;
    const ada = await db.save(User, {
      email: 'ada@example.com',
      firstName: 'Ada',
      lastName: 'Lovelace',
      passwordHash: await this.passwords.hash('analytical-engine'),
      address: { street: "12 St James's Square", city: 'London', country: 'GB' },
      loyaltyCard: { points: 120 },
    });
    const grace = await db.save(User, {
      email: 'grace@example.com',
      firstName: 'Grace',
      lastName: 'Hopper',
      passwordHash: await this.passwords.hash('flow-matic'),
      address: { street: '1 Navy Way', city: 'Arlington', country: 'US' },
    });

    const shelley = await db.save(Author, { name: 'Mary Shelley' });
    const austen = await db.save(Author, { name: 'Jane Austen' });
    const classic = await db.save(Genre, { name: 'Classic' });
    const gothic = await db.save(Genre, { name: 'Gothic' });
    const frankenstein = await db.save(Book, {
      title: 'Frankenstein',
      subtitle: 'The Modern Prometheus',
      price: 12.9,
      author: shelley,
      genres: [classic, gothic],
    });
    const emma = await db.save(Book, { title: 'Emma', price: 9.95, author: austen, genres: [classic] });
    await db.save(Book, { title: 'Northanger Abbey', price: 8.5, author: austen, genres: [gothic] });

    await db.save(Order, {
      customer: ada,
      status: OrderStatus.Shipped,
      note: 'Leave it at the door',
      lines: [
        { book: frankenstein, quantity: 1, unitPrice: frankenstein.price },
        { book: emma, quantity: 3, unitPrice: emma.price },
      ],
    });
    await db.save(Order, { customer: grace, lines: [{ book: emma, quantity: 1, unitPrice: emma.price }] });
  }
}
