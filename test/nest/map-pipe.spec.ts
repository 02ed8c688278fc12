import { Body, ConflictException, Controller, Get, ParseArrayPipe, Post, Query, ValidationPipe } from '@nestjs/common';
import { APP_PIPE } from '@nestjs/core';
import { IsString, MinLength } from 'class-validator';
import { AutoMap, classValidator, MapperModule, MapperProfile, MapPipe } from 'nestjs-profile-mapper';
import { BARE_500, describeOverHttp, later } from './support.js';

class Line {
  @AutoMap() unitPrice!: number;
}
class Buyer {
  @AutoMap() id!: number;
}
class Order {
  @AutoMap() title!: string;
  @AutoMap() due?: Date;
  @AutoMap() buyer?: Buyer;
  @AutoMap(() => [Line]) lines?: Line[];
}
class LineDto {
  @AutoMap() price!: string;
}
class OrderDto {
  @IsString() @MinLength(3) title!: string;
  @AutoMap() due?: string;
  @AutoMap() buyerId?: string;
  @AutoMap(() => [LineDto]) items?: LineDto[];
}

class Profile extends MapperProfile {
  configure() {
    this.createMap(LineDto, Line).forMember('unitPrice', (m) => m.mapFrom('price' as never));
    this.createMap(OrderDto, Order)
      .forPath('buyer.id', (m) => m.mapFrom('buyerId' as never))
      .forMember('lines', (m) => m.mapFrom('items'))
      .forMember('title', (m) =>
        m.transform(async (title) => {
          if (title === 'taken') throw new ConflictException('Taken');
          if (title === 'broken') throw new Error('secret');
          return later(title);
        }),
      );
    this.createMap(Order, OrderDto).check('none');
  }
}

const describeOrder = (order: Order) => ({ ...order, types: [order.constructor.name, order.due?.constructor.name] });

@Controller()
class Routes {
  @Post('one') one(@Body(MapPipe(OrderDto, Order)) order: Order) {
    return describeOrder(order);
  }
  @Post('many') many(@Body(new ParseArrayPipe({ items: OrderDto }), MapPipe(OrderDto, Order)) orders: Order[]) {
    return orders.map(describeOrder);
  }
  @Post('unchecked') unchecked(@Body(MapPipe(OrderDto, Order)) orders: Order[]) {
    return orders;
  }
  @Get('query') query(@Query(MapPipe(OrderDto, Order)) order: Order) {
    return describeOrder(order);
  }
  @Post('interface') untyped(@Body(MapPipe(OrderDto, Order)) order: Pick<Order, 'title'>) {
    return order;
  }
  @Post('checked') checked(@Body(MapPipe(Order, OrderDto, { validate: classValidator() })) dto: OrderDto) {
    return dto;
  }
}

const APP = {
  imports: [MapperModule.forRoot()],
  controllers: [Routes],
  providers: [Profile, { provide: APP_PIPE, useValue: new ValidationPipe({ transform: true }) }],
};

describeOverHttp('MapPipe', APP, (http) => {
  const MAPPED = { title: 'Books', due: '2025-03-04T00:00:00.000Z', types: ['Order', 'Date'] };

  it('maps a body, a list and a query, and drops what the source does not declare', async () => {
    const body = { title: 'Books', due: '2025-03-04', buyerId: '7', items: [{ price: '1.5' }], buyer: { id: 1 } };
    const mapped = { ...MAPPED, buyer: { id: 7 }, lines: [{ unitPrice: 1.5 }] };
    await http().post('/one').send(body).expect(201, mapped);
    await http().post('/many').send([body]).expect(201, [mapped]);
    await http().get('/query?title=Books&due=2025-03-04').expect(200, MAPPED);
  });

  it.each(['/one', '/interface'])("has the global ValidationPipe check %s by the source's rules", async (path) => {
    await http()
      .post(path)
      .send({ title: 'x' })
      .expect(400, /title must be longer/);
  });

  it.each([
    ['/one', { title: 'Books', due: '03/04/2025' }, /^due: a string does not convert to a Date/],
    ['/one', { title: 'Books', buyerId: 'seven' }, /^buyerId: /],
    ['/one', { title: 'Books', items: [{ price: '1' }, { price: '1,5' }] }, /^items\[1\]\.price: /],
    ['/one', { title: 'Books', items: 'none' }, /^items: /],
    ['/many', [{ title: 'Books', items: [{ price: '' }] }], /^\[0\]\.items\[0\]\.price: /],
    ['/unchecked', { title: 'Books' }, /does not convert to a list/],
    ['/many', [{ title: 'x' }], /^title must be longer/],
    ['/checked', { title: 'x' }, /^title: it did not pass validation\.$/],
  ])('answers %s %j with a 400 that names the place as the client wrote it', async (path, sent, message) => {
    const { body } = await http().post(path).send(sent);
    expect(body).toEqual({ statusCode: 400, error: 'Bad Request', message: [expect.stringMatching(message)] });
  });

  it("keeps the status of a rule's HttpException, and hides any other failure", async () => {
    await http().post('/one').send({ title: 'taken' }).expect(409, /Taken/);
    await http().post('/one').send({ title: 'broken' }).expect(500, BARE_500);
  });
});

describeOverHttp('MapPipe without ValidationPipe', { ...APP, providers: [Profile] }, (http) => {
  it('refuses a list where one object is declared', async () => {
    await http()
      .post('/one')
      .send([{ title: 'Books' }])
      .expect(400, /an array does not convert to an object/);
  });
});
