import { ForbiddenException } from '@nestjs/common';
import * as ours from 'nestjs-profile-mapper/automapper';
import { differs, kitOf, thrownBy, type Kit } from './both.js';

function owners(k: Kit, ...configurations: ours.MappingConfiguration[]) {
  const [Pet, PetDto] = [k.model('Pet', { name: String }), k.model('PetDto', { name: String })];
  const [A, B] = [k.model('A', { pet: Pet, pets: [Pet] }), k.model('B', { pet: PetDto, pets: [PetDto] })];
  k.createMap(k.mapper, Pet, PetDto);
  k.createMap(k.mapper, A, B, ...configurations);
  return { A, B, Pet, PetDto };
}
const rex = { name: 'Rex' };

describe('where @automapper crashes or loses data', () => {
  it.each(['convention', 'mapWith', 'mapWith and hooks', 'mapDefer'])('reports a cycle once, by %s', async (way) => {
    const k = kitOf(ours);
    const Node: any = k.model('Node', { next: () => [Node] });
    const nested = k.mapWith(Node, Node, (s: any) => s.next);
    const rule = k.forMember((d: any) => d.next, way === 'mapDefer' ? k.mapDefer(() => nested) : nested);
    k.createMap(
      k.mapper,
      Node,
      Node,
      way === 'convention' ? undefined : rule,
      way.endsWith('hooks') ? k.beforeMapArray(async () => {}) : undefined,
    );
    const node = { next: [] as object[] };
    node.next.push(node);
    const expected = { name: 'MapMemberError', originalError: { code: 'CYCLE' } };
    expect(thrownBy(() => k.mapper.map(node, Node))).toMatchObject(expected);
    expect(k.reports).toHaveLength(1);
    await expect(k.mapper.mapAsync(node, Node)).rejects.toMatchObject(expected);
  });

  differs(
    'null in a nested list',
    (k) => {
      const { A, B } = owners(k);
      return k.mapper.map({ pets: [null, rex] }, A, B).pets;
    },
    { there: 'TypeError', here: [null, rex] },
  );

  differs(
    'null in the list of a call',
    (k) => {
      const { Pet, PetDto } = owners(k);
      return k.mapper.mapArray([null], Pet, PetDto);
    },
    { there: [{}], here: [null] },
  );

  differs(
    'a list that starts with an empty object',
    (k) => {
      const { A, B } = owners(k);
      return k.mapper.map({ pets: [{}, rex] }, A, B).pets;
    },
    { there: [], here: [{}, rex] },
  );

  differs(
    'a list of lists',
    (k) => {
      const A = k.model('A', { grid: [Number] });
      k.createMap(k.mapper, A);
      return k.mapper.map({ grid: [[1], [2]] }, A);
    },
    { there: {}, here: { grid: [[1], [2]] } },
  );

  differs(
    'a list given to map',
    (k) => {
      const { Pet, PetDto } = owners(k);
      return k.mapper.map([rex], Pet, PetDto);
    },
    { there: {}, here: [rex] },
  );

  differs(
    'a lazy relation in an async call',
    (k) => {
      const { A, B } = owners(k);
      return k.mapper.mapAsync({ pet: Promise.resolve(rex), pets: Promise.resolve([rex]) }, A, B);
    },
    { there: { pet: {}, pets: {} }, here: { pet: rex, pets: [rex] } },
  );

  differs(
    'a lazy relation in a plain call',
    (k) => {
      const { A, B } = owners(k);
      return k.mapper.map({ pet: Promise.resolve(rex) }, A, B);
    },
    { there: { pet: {} }, here: 'MapMemberError' },
  );

  differs(
    'a lazy relation that is flattened, or chosen by mapWith',
    (k) => {
      const { A, Pet, PetDto } = owners(k);
      const C = k.model('C', { petName: String });
      k.createMap(
        k.mapper,
        A,
        C,
        k.namingConventions(new k.CamelCaseNamingConvention()),
        k.forMember(
          (d) => d.x,
          k.mapWith(PetDto, Pet, (s) => s.pet),
        ),
      );
      return k.mapper.mapAsync({ pet: Promise.resolve(rex) }, A, C);
    },
    { there: { x: {} }, here: { petName: 'Rex', x: rex } },
  );

  differs(
    'a flattened object',
    (k) => {
      const { A, PetDto } = owners(k);
      const [House, HouseDto] = [k.model('House', { owner: A }), k.model('HouseDto', { ownerPet: PetDto })];
      k.createMap(k.mapper, House, HouseDto, k.namingConventions(new k.CamelCaseNamingConvention()));
      return k.mapper.map({ owner: { pet: rex } }, House, HouseDto);
    },
    { there: 'MappingNotFoundError', here: { ownerPet: rex } },
  );

  differs(
    'a flattened path with an inner member of several words',
    (k) => {
      const Customer = k.model('Customer', { billingAddress: k.model('Address', { city: String }) });
      const [A, B] = [k.model('A', { customer: Customer }), k.model('B', { customerBillingAddressCity: String })];
      k.createMap(k.mapper, A, B, k.namingConventions(new k.CamelCaseNamingConvention()));
      return k.mapper.map({ customer: { billingAddress: { city: 'Rome' } } }, A, B);
    },
    { there: {}, here: { customerBillingAddressCity: 'Rome' } },
  );

  differs(
    'an id in place of an object',
    (k) => {
      const { Pet, PetDto } = owners(k);
      return k.mapper.map(7, Pet, PetDto);
    },
    { there: {}, here: 7 },
  );

  differs(
    'a substitution under a naming convention',
    (k) => {
      const [A, B] = [k.model('A', { first_name: String }), k.model('B', { firstName: String })];
      const naming = { source: new k.SnakeCaseNamingConvention(), destination: new k.CamelCaseNamingConvention() };
      k.createMap(
        k.mapper,
        A,
        B,
        k.forMember((d) => d.firstName, k.undefinedSubstitution('?')),
        k.namingConventions(naming),
      );
      return k.mapper.map({ first_name: 'Ada' }, A, B).firstName;
    },
    { there: '?', here: 'Ada' },
  );

  differs(
    'the rules of a mapping given to forSelf',
    (k) => {
      const [Item, A, B] = [k.model('Item', {}), k.model('A', {}), k.model('B', {})];
      const inner = k.createMap(
        k.mapper,
        Item,
        B,
        k.forMember(
          (d) => d.label,
          k.mapFrom((s) => s.name),
        ),
      );
      k.createMap(
        k.mapper,
        A,
        B,
        k.forSelf(inner, (s) => s.item),
      );
      return k.mapper.map({ item: rex }, A, B);
    },
    { there: {}, here: { label: 'Rex' } },
  );

  differs(
    'a nested member beneath an object that the source owns',
    (k) => {
      const A = k.model('A', { json: Object });
      k.createMap(
        k.mapper,
        A,
        k.forMember((d) => d.json.secret, k.ignore()),
      );
      const source = { json: { secret: 1 } };
      return [k.mapper.map(source, A), source];
    },
    { there: [{ json: {} }, { json: {} }], here: [{ json: {} }, { json: { secret: 1 } }] },
  );

  differs(
    'mutate, where the target lacks a nested object',
    (k) => {
      const { A, B } = owners(k);
      const target = {};
      k.mapper.mutate({ pet: rex }, target, A, B);
      return target;
    },
    { there: {}, here: { pet: rex } },
  );

  differs(
    'what a hook writes under mutate',
    (k) => {
      const { A, B } = owners(
        k,
        k.afterMap((_s, d) => void (d.done = true)),
      );
      const target = {};
      k.mapper.mutate({}, target, A, B);
      return target;
    },
    { there: {}, here: { done: true } },
  );

  differs(
    'mutate, when a rule fails',
    (k) => {
      const { A, B } = owners(
        k,
        k.forMember(
          (d) => d.x,
          k.mapFrom((s) => s.no.such),
        ),
      );
      const target = {};
      thrownBy(() => k.mapper.mutate({ pets: [rex] }, target, A, B));
      return target;
    },
    { there: { pets: [rex] }, here: {} },
  );
});

describe('reports', () => {
  differs(
    'an unmapped member is reported once',
    (k) => {
      const [A, B] = [k.model('A', {}), k.model('B', { lost: String })];
      k.createMap(k.mapper, A, B);
      k.mapper.mapArray([{}, {}, {}], A, B);
      return k.reports.length;
    },
    { there: 3, here: 1 },
  );

  differs(
    'a nested failure is one error with the whole path',
    (k) => {
      const { A, B } = owners(k);
      const broken = {
        get name() {
          throw new Error('boom');
        },
        id: 1,
      };
      return thrownBy(() => k.mapper.map({ pets: [rex, broken] }, A, B)).memberPath;
    },
    { there: 'pets', here: 'pets[1].name' },
  );

  differs(
    "a rule's HttpException keeps its status",
    (k) => {
      const { A, B } = owners(
        k,
        k.forMember(
          (d) => d.x,
          k.mapFrom(() => {
            throw new ForbiddenException();
          }),
        ),
      );
      return k.mapper.map({}, A, B);
    },
    { there: 'MapMemberError', here: 'ForbiddenException' },
  );
});
