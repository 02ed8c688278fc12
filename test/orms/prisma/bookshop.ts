import { Injectable, type OnModuleDestroy } from '@nestjs/common';
import { PrismaPg } from '@prisma/adapter-pg';
import { newDatabase } from '../database.js';
import { PrismaClient } from './generated/prisma/client.js';

@Injectable()
export class PrismaService extends PrismaClient implements OnModuleDestroy {
  constructor(connectionString: string) {
    super({ adapter: new PrismaPg({ connectionString }) });
  }

  onModuleDestroy() {
    return this.$disconnect();
  }
}

/** Gives each test of a file the same rows. Book 1 has chapters 1 and 2 and tag 1; book 2 has chapter 3. */
export function useBookshop() {
  const shop = {} as { prisma: PrismaService };
  beforeAll(async () => {
    shop.prisma = new PrismaService(await newDatabase(__dirname));
  });
  afterAll(() => shop.prisma.$disconnect());
  beforeEach(async () => {
    const { prisma } = shop;
    await prisma.$executeRaw`TRUNCATE "Author", "Tag", "Shelf" RESTART IDENTITY CASCADE`;
    await prisma.author.createMany({
      data: [
        { name: 'Ada', passwordHash: 'secret', bornOn: new Date('1815-12-10') },
        { name: 'Bo', passwordHash: 'secret', mentorId: 1 },
      ],
    });
    await prisma.tag.createMany({ data: [{ name: 'maths' }, { name: 'history' }, { name: 'new' }] });
    await prisma.shelf.create({ data: { room: 'hall', no: 4 } });
    await prisma.book.create({
      data: {
        title: 'Notes',
        subtitle: 'A sketch',
        format: 'EBOOK',
        price: '0.00000005',
        sold: 2n ** 60n,
        cover: Uint8Array.of(1, 2),
        extra: { colour: 'red', cost: 3 },
        keywords: ['engine'],
        authorId: 1,
        tags: { connect: { id: 1 } },
        chapters: { create: [{ heading: 'Cards', pages: 12 }, { heading: 'Loops' }] },
      },
    });
    await prisma.book.create({
      data: { title: 'Tables', price: 19.9, authorId: 2, chapters: { create: { heading: 'Sums' } } },
    });
  });
  return shop;
}
