import * as validatorPackage from 'class-validator';
import { IsEmail, Min, ValidateBy, ValidateNested } from 'class-validator';
import { AutoMap, classValidator, createMapper } from 'nestjs-profile-mapper';
import { failureOf } from '../support.js';

class Line {
  @Min(1) quantity: number = 1;
}
class Order {
  @AutoMap() email: string = 'ada@example.com';
  @AutoMap(() => [Line]) lines = [new Line()];
}
class OrderDto {
  @IsEmail({}, { groups: ['contact'] })
  @ValidateBy({ name: 'isFree', async: true, validator: { validate: async (email) => email !== 'taken@example.com' } })
  email!: string;
  @AutoMap(() => [Line]) @ValidateNested() lines!: Line[];
}

const mapper = createMapper();
mapper.createMap(Order, OrderDto);
const order = (values: Partial<Order>) => Object.assign(new Order(), values);
const WRONG = order({ email: 'ada', lines: [new Line(), { quantity: 0 }] });
const faultsOf = (validate: ReturnType<typeof classValidator>) => {
  const result = mapper.tryMap(WRONG, Order, OrderDto, { validate });
  return result.ok ? [] : result.errors.map(({ path }) => path);
};

describe('classValidator()', () => {
  const validate = classValidator();

  it('passes a valid result', () => {
    expect(mapper.map(new Order(), Order, OrderDto, { validate })).toEqual(new Order());
  });

  it("names each failing member, with the constraint's message in the cause", () => {
    expect(faultsOf(validate)).toEqual(['email', 'lines[1].quantity']);
    expect(failureOf(() => mapper.mapArray([WRONG], Order, OrderDto, { validate }))).toMatchObject({
      code: 'VALIDATION_FAILED',
      path: '[0].email',
      cause: { message: 'email must be an email' },
    });
  });

  it("takes class-validator's options, and the package itself", () => {
    expect(faultsOf(classValidator({ groups: ['contact'], validatorPackage }))).toEqual(['email']);
  });

  it('runs async constraints in an async call', async () => {
    const mapped = mapper.mapAsync(order({ email: 'taken@example.com' }), Order, OrderDto, { validate });
    await expect(mapped).rejects.toMatchObject({ code: 'VALIDATION_FAILED', path: 'email' });
  });

  it('refuses what has no decorators to check it by', () => {
    for (const value of ['text', {}])
      expect(validate['~standard'].validate(value)).toMatchObject({ issues: [{ path: [] }] });
  });
});
