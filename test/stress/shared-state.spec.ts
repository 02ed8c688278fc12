import { AutoMap } from 'nestjs-profile-mapper/core';
import { describeBothWays, failureOf } from '../support.js';

class Node {
  @AutoMap(() => Number) id = 0;
  @AutoMap(() => [Node]) children: Node[] = [];
}
class NodeDto {
  @AutoMap(() => Number) id!: number;
  @AutoMap(() => String) label!: string;
  @AutoMap(() => [NodeDto]) children!: NodeDto[];
}
class Tag {
  @AutoMap(() => Number) id = 0;
}
class TagDto {
  @AutoMap(() => String) label!: string;
  @AutoMap({ type: () => Number, groups: ['admin'] }) id?: number;
}

const node = (id: number, ...children: Node[]) => Object.assign(new Node(), { id, children });
const labelsOf = (dto: NodeDto): string[] => [dto.label, ...dto.children.flatMap(labelsOf)];
const turns = async (count: number) => {
  for (let turn = 0; turn < count; turn++) await new Promise(setImmediate);
};

describeBothWays('calls share no state', (newMapper) => {
  it('when 300 async calls with their own contexts, groups and loads overlap, and some fail', async () => {
    const mapper = newMapper();
    mapper
      .createMap(Tag, TagDto)
      .withContext<number>()
      .forMember(
        'label',
        (m) =>
          m.mapFrom('id').load(async (ids, call) => {
            await turns(call % 7);
            if (call % 10 === 9) throw new Error('down');
            return new Map(ids.map((id) => [id, `${call}:${id}`]));
          }) as any,
      );
    const calls = Array.from({ length: 300 }, (_, call) => call);
    const outcomes = await Promise.all(
      calls.map((call) =>
        mapper
          .mapArrayAsync([{ id: 1 }, { id: 2 }], Tag, TagDto, { context: call, groups: call % 2 ? ['admin'] : [] })
          .catch((error) => error.code),
      ),
    );
    const right = (call: number) => [1, 2].map((id) => ({ label: `${call}:${id}`, id: call % 2 ? id : undefined }));
    expect(outcomes).toEqual(calls.map((call) => (call % 10 === 9 ? 'RULE_FAILED' : right(call))));
  });

  it('when overlapping calls preserve references among the same objects', async () => {
    const mapper = newMapper();
    mapper
      .createMap(Node, NodeDto)
      .withContext<number>()
      .preserveReferences()
      .forMember('label', (m) => m.mapFrom((source, call) => turns((call + source.id) % 3).then(() => `call ${call}`)));
    const shared = node(3);
    const tree = node(0, node(1, shared), node(2, shared));
    const all = await Promise.all([0, 1, 2, 3].map((context) => mapper.mapAsync(tree, Node, NodeDto, { context })));
    for (const [call, dto] of all.entries()) {
      expect(new Set(labelsOf(dto))).toEqual(new Set([`call ${call}`]));
      expect(dto.children[0]!.children[0]).toBe(dto.children[1]!.children[0]);
    }
  });

  it('when a callback maps the object that is being mapped, with another context', () => {
    const mapper = newMapper();
    mapper
      .createMap(Node, NodeDto)
      .withContext<string>()
      .forMember('label', (m) =>
        m.mapFrom((source, context): string =>
          context === 'outer' ? `outer(${mapper.map(source, Node, NodeDto, { context: 'inner' }).label})` : context,
        ),
      );
    const dto = mapper.map(node(0, node(1), node(2)), Node, NodeDto, { context: 'outer' });
    expect(labelsOf(dto)).toEqual(['outer(inner)', 'outer(inner)', 'outer(inner)']);
  });

  it('when a callback maps by the same pair, and catches its failure', () => {
    const mapper = newMapper();
    const inner = (id: number) => failureOf(() => mapper.map({ id: -id }, Tag, TagDto)).path;
    mapper
      .createMap(Tag, TagDto)
      .forMember('label', (m) => m.mapFrom(({ id }): any => (id < 0 ? Promise.resolve('') : `${id} ${inner(id)}`)));
    expect(mapper.mapArray([{ id: 1 }, { id: 2 }], Tag, TagDto)).toEqual([{ label: '1 label' }, { label: '2 label' }]);
  });

  it('and a large tree that is fetched level by level arrives whole, some hundred objects at a time', async () => {
    const mapper = newMapper();
    const childrenOf = (id: number) => (id < 1111 ? Array.from({ length: 10 }, (_, n) => node(id * 10 + n + 1)) : []);
    let [open, widest] = [0, 0];
    mapper
      .createMap(Node, NodeDto)
      .forMember('label', (m) => m.mapFrom('id').transform(String))
      .forMember('children', (m) =>
        m.mapFrom(async ({ id }) => {
          widest = Math.max(widest, ++open);
          await turns(1);
          open--;
          return childrenOf(id);
        }),
      );
    expect(new Set(labelsOf(await mapper.mapAsync(node(0), Node, NodeDto))).size).toBe(11_111);
    expect(widest).toBeGreaterThan(100);
    expect(widest).toBeLessThan(1000);
  });
});
