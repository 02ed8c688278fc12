// Fifty entities in which each leads to every other. test/types/compiler.spec.ts counts what this file costs.
import { createMapper } from 'nestjs-profile-mapper/core';

class Entity<Next, Previous, Many, Lazy> {
  id!: number;
  name!: string;
  createdAt!: Date;
  next!: Next;
  previous!: Previous | null;
  many!: Many[];
  lazy!: Promise<Lazy>;
}
class E0 extends Entity<E1, E49, E7, E13> {
  own0!: string;
}
class E1 extends Entity<E2, E0, E8, E14> {
  own1!: string;
}
class E2 extends Entity<E3, E1, E9, E15> {
  own2!: string;
}
class E3 extends Entity<E4, E2, E10, E16> {
  own3!: string;
}
class E4 extends Entity<E5, E3, E11, E17> {
  own4!: string;
}
class E5 extends Entity<E6, E4, E12, E18> {
  own5!: string;
}
class E6 extends Entity<E7, E5, E13, E19> {
  own6!: string;
}
class E7 extends Entity<E8, E6, E14, E20> {
  own7!: string;
}
class E8 extends Entity<E9, E7, E15, E21> {
  own8!: string;
}
class E9 extends Entity<E10, E8, E16, E22> {
  own9!: string;
}
class E10 extends Entity<E11, E9, E17, E23> {
  own10!: string;
}
class E11 extends Entity<E12, E10, E18, E24> {
  own11!: string;
}
class E12 extends Entity<E13, E11, E19, E25> {
  own12!: string;
}
class E13 extends Entity<E14, E12, E20, E26> {
  own13!: string;
}
class E14 extends Entity<E15, E13, E21, E27> {
  own14!: string;
}
class E15 extends Entity<E16, E14, E22, E28> {
  own15!: string;
}
class E16 extends Entity<E17, E15, E23, E29> {
  own16!: string;
}
class E17 extends Entity<E18, E16, E24, E30> {
  own17!: string;
}
class E18 extends Entity<E19, E17, E25, E31> {
  own18!: string;
}
class E19 extends Entity<E20, E18, E26, E32> {
  own19!: string;
}
class E20 extends Entity<E21, E19, E27, E33> {
  own20!: string;
}
class E21 extends Entity<E22, E20, E28, E34> {
  own21!: string;
}
class E22 extends Entity<E23, E21, E29, E35> {
  own22!: string;
}
class E23 extends Entity<E24, E22, E30, E36> {
  own23!: string;
}
class E24 extends Entity<E25, E23, E31, E37> {
  own24!: string;
}
class E25 extends Entity<E26, E24, E32, E38> {
  own25!: string;
}
class E26 extends Entity<E27, E25, E33, E39> {
  own26!: string;
}
class E27 extends Entity<E28, E26, E34, E40> {
  own27!: string;
}
class E28 extends Entity<E29, E27, E35, E41> {
  own28!: string;
}
class E29 extends Entity<E30, E28, E36, E42> {
  own29!: string;
}
class E30 extends Entity<E31, E29, E37, E43> {
  own30!: string;
}
class E31 extends Entity<E32, E30, E38, E44> {
  own31!: string;
}
class E32 extends Entity<E33, E31, E39, E45> {
  own32!: string;
}
class E33 extends Entity<E34, E32, E40, E46> {
  own33!: string;
}
class E34 extends Entity<E35, E33, E41, E47> {
  own34!: string;
}
class E35 extends Entity<E36, E34, E42, E48> {
  own35!: string;
}
class E36 extends Entity<E37, E35, E43, E49> {
  own36!: string;
}
class E37 extends Entity<E38, E36, E44, E0> {
  own37!: string;
}
class E38 extends Entity<E39, E37, E45, E1> {
  own38!: string;
}
class E39 extends Entity<E40, E38, E46, E2> {
  own39!: string;
}
class E40 extends Entity<E41, E39, E47, E3> {
  own40!: string;
}
class E41 extends Entity<E42, E40, E48, E4> {
  own41!: string;
}
class E42 extends Entity<E43, E41, E49, E5> {
  own42!: string;
}
class E43 extends Entity<E44, E42, E0, E6> {
  own43!: string;
}
class E44 extends Entity<E45, E43, E1, E7> {
  own44!: string;
}
class E45 extends Entity<E46, E44, E2, E8> {
  own45!: string;
}
class E46 extends Entity<E47, E45, E3, E9> {
  own46!: string;
}
class E47 extends Entity<E48, E46, E4, E10> {
  own47!: string;
}
class E48 extends Entity<E49, E47, E5, E11> {
  own48!: string;
}
class E49 extends Entity<E0, E48, E6, E12> {
  own49!: string;
}

class Dto {
  name!: string;
  label!: string | null;
  nextNextName!: string;
  child!: Dto;
  children!: Dto[];
}
const mapper = createMapper();

mapper
  .createMap(E0, Dto)
  .forMember('name', (m) => m.mapFrom('next.next.next.lazy.next.own17'))
  .forMember('label', (m) => m.mapFrom(['previous.many.0.own6'], (own) => own ?? null))
  .forMember('nextNextName', (m) => m.transform((name) => name.trim()))
  .forMember('children', (m) => m.mapFrom('lazy.many'))
  .reverseMap()
  .forMember('next', (m) => m.mapFrom('child'))
  .forPath(
    (d) => d.next.lazy.own14,
    (m) => m.mapFrom('name'),
  );

mapper
  .createMap(E10, Dto)
  .forMember('name', (m) => m.mapFrom('next.next.next.lazy.next.own27'))
  .forMember('label', (m) => m.mapFrom(['previous.many.0.own16'], (own) => own ?? null))
  .forMember('nextNextName', (m) => m.transform((name) => name.trim()))
  .forMember('children', (m) => m.mapFrom('lazy.many'))
  .reverseMap()
  .forMember('next', (m) => m.mapFrom('child'))
  .forPath(
    (d) => d.next.lazy.own24,
    (m) => m.mapFrom('name'),
  );

mapper
  .createMap(E20, Dto)
  .forMember('name', (m) => m.mapFrom('next.next.next.lazy.next.own37'))
  .forMember('label', (m) => m.mapFrom(['previous.many.0.own26'], (own) => own ?? null))
  .forMember('nextNextName', (m) => m.transform((name) => name.trim()))
  .forMember('children', (m) => m.mapFrom('lazy.many'))
  .reverseMap()
  .forMember('next', (m) => m.mapFrom('child'))
  .forPath(
    (d) => d.next.lazy.own34,
    (m) => m.mapFrom('name'),
  );

mapper
  .createMap(E30, Dto)
  .forMember('name', (m) => m.mapFrom('next.next.next.lazy.next.own47'))
  .forMember('label', (m) => m.mapFrom(['previous.many.0.own36'], (own) => own ?? null))
  .forMember('nextNextName', (m) => m.transform((name) => name.trim()))
  .forMember('children', (m) => m.mapFrom('lazy.many'))
  .reverseMap()
  .forMember('next', (m) => m.mapFrom('child'))
  .forPath(
    (d) => d.next.lazy.own44,
    (m) => m.mapFrom('name'),
  );

mapper
  .createMap(E40, Dto)
  .forMember('name', (m) => m.mapFrom('next.next.next.lazy.next.own7'))
  .forMember('label', (m) => m.mapFrom(['previous.many.0.own46'], (own) => own ?? null))
  .forMember('nextNextName', (m) => m.transform((name) => name.trim()))
  .forMember('children', (m) => m.mapFrom('lazy.many'))
  .reverseMap()
  .forMember('next', (m) => m.mapFrom('child'))
  .forPath(
    (d) => d.next.lazy.own4,
    (m) => m.mapFrom('name'),
  );

mapper.createMap(E1, E2).forMember('many', (m) => m.mapFrom('many'));
mapper.map(new E0(), E0, Dto);
// @ts-expect-error the path ends at E3
mapper.createMap(E1, Dto).forMember('name', (m) => m.mapFrom('next.next.own4'));
