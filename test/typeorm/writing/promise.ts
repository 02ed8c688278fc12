// A model of the promise, on plain rows: what was sent changes and nothing else does, or the request is refused.
import type { Dice } from '../../properties/dice.js';

export type Row = Record<string, any>;
export type Tables = Record<string, Row[]>;

/** The stored ids are far from those that the database generates. */
export const [MINE, OTHER, UNKNOWN] = [900_001, 900_002, 899_999];
const [MY_NOTES, OTHERS_NOTE] = [[MINE, OTHER], 900_000];

const player = (id: number, name: string): Row => ({
  ...{ id, login: name, name, bio: 'Old', active: 1, role: 'admin', born: '1980-01-31' },
  ...{ address_city: 'Oslo', address_zip: '0150', address_geo_lat: 59 },
  ...{ team_id: id, rival_id: id, seat_block: 'A', seat_place: 1 },
});

export const stored = (): Tables => ({
  team: [MINE, OTHER].map((id) => ({ id, wins: 40 })),
  tag: [MINE, OTHER].map((id) => ({ id, uses: 40 })),
  seat: [1, 2].map((place) => ({ block: 'A', place, price: 40 })),
  player: [player(MINE, 'Ada'), player(OTHER, 'Grace')],
  player_tag: [MINE, OTHER].map((id) => ({ player_id: id, tag_id: id })),
  note: [...MY_NOTES, OTHERS_NOTE].map((id) => ({
    ...{ id, body: 'Old', stars: 1 },
    player_id: id === OTHERS_NOTE ? OTHER : MINE,
  })),
});

/** A body as a client may send it, mistakes and members that the DTO lacks included. */
export function generateBody(dice: Dice, isPatch: boolean): Row {
  const some = (members: Record<string, () => unknown>, percent = 40): Row =>
    Object.fromEntries(
      Object.entries(members).flatMap(([name, make]) => (dice.chance(percent) ? [[name, make()]] : [])),
    );
  const orNull =
    (make: () => unknown, percent = 25) =>
    () =>
      dice.chance(percent) ? null : make();
  const text = () => dice.pick(['New', '', "O'Neil; --"]);
  const key = () => (dice.chance(4) ? UNKNOWN : dice.pick([OTHER, MINE]));
  const newNote = (index: number) => ({ body: `New ${index}`, ...some({ stars: () => 0 }) });
  const storedNote = (id: number) => ({ id, ...some({ body: text, stars: () => 0 }) });
  return {
    ...(!isPatch && { name: text() }),
    ...some({ role: () => 'owner' }, 15),
    ...some({
      id: () => (dice.chance(15) ? OTHER : MINE),
      name: orNull(text, 8),
      bio: orNull(text),
      active: orNull(() => (dice.chance(8) ? 'maybe' : dice.chance(50)), 8),
      born: orNull(() => dice.pick(['1990-05-17', '2000-01-01', '2023-12-31'])),
      address: orNull(() =>
        some({ city: orNull(text), zip: orNull(text), geo: orNull(() => some({ lat: orNull(() => 0) })) }),
      ),
      teamId: orNull(key),
      rivalId: orNull(key),
      seat: orNull(() => ({ block: 'A', place: dice.chance(4) ? 9 : dice.pick([2, 1]) })),
      tagIds: orNull(() => dice.times(0, 3, key)),
      notes: () => [
        ...(isPatch ? MY_NOTES.filter(() => dice.chance(50)).map(storedNote) : []),
        ...(dice.chance(10) ? [storedNote(OTHERS_NOTE)] : []),
        ...dice.times(0, 2, newNote),
      ],
    }),
  };
}

const NEW_PLAYER = {
  ...Object.fromEntries(Object.keys(player(0, '')).map((column) => [column, null])),
  ...{ id: 'new', active: 1, role: 'member' },
};

/** The tables after the request, in which a generated id is `'new'`. `undefined` says that it must be refused. */
export function promised(body: Row, isPatch: boolean, hasLoadedNotes: boolean): Tables | undefined {
  const { id, name, bio, active, born, address, teamId, rivalId, seat, tagIds, notes } = body;
  const isStranger = (note: Row) => note.id && !(isPatch && MY_NOTES.includes(note.id));
  if (isPatch && notes && !hasLoadedNotes) return undefined;
  if (name === null || active === null || active === 'maybe' || (isPatch && id === OTHER)) return undefined;
  if ([teamId, rivalId, ...(tagIds ?? [])].includes(UNKNOWN) || seat?.place === 9 || notes?.some(isStranger))
    return undefined;

  const tables = stored();
  const row: Row = isPatch ? tables.player![0]! : { ...NEW_PLAYER };
  if (!isPatch) tables.player!.push(row);
  const within = (holder: any, key: string) => holder && holder[key];
  change(row, {
    ...{ name, bio, born, active: active === undefined ? undefined : Number(active) },
    ...{ address_city: within(address, 'city'), address_zip: within(address, 'zip') },
    address_geo_lat: within(within(address, 'geo'), 'lat'),
    ...{ team_id: teamId, rival_id: rivalId, seat_block: within(seat, 'block'), seat_place: within(seat, 'place') },
  });

  const replace = (table: string, rows: Row[]) =>
    (tables[table] = [...tables[table]!.filter((other) => other.player_id !== row.id), ...rows]);
  if (tagIds !== undefined)
    replace(
      'player_tag',
      [...new Set(tagIds)].map((tag) => ({ player_id: row.id, tag_id: tag })),
    );
  const noteFor = (sent: Row) =>
    tables.note!.find((note) => note.id === sent.id) ?? { id: 'new', stars: 3, player_id: row.id };
  if (notes)
    replace(
      'note',
      notes.map((sent: Row) => change(noteFor(sent), sent)),
    );
  return tables;
}

function change(row: Row, sent: Row): Row {
  return Object.assign(row, Object.fromEntries(Object.entries(sent).filter(([, value]) => value !== undefined)));
}
