import { createMapper, type Mapper } from 'nestjs-profile-mapper/core';
import { projectOne, projectTo, typeorm } from 'nestjs-profile-mapper/typeorm';
import type { DataSource } from 'typeorm';
import type { Contender } from './measure.js';
import * as music from './music.js';

export interface Endpoint {
  readonly name: string;
  readonly projected: Contender;
  /** Each way of writing it that the database takes. The fastest counts. */
  readonly byHand: readonly Contender[];
  readonly found?: Contender;
}

interface Row {
  id: number;
  owner: number;
  name: string;
  title: string;
  track: string | null;
  city: string;
  total: string;
  quantity: number;
  price: string;
}

function album({ id, title, total }: Row): music.AlbumDto {
  const dto = new music.AlbumDto();
  dto.id = id;
  dto.title = title;
  dto.trackCount = Number(total);
  return dto;
}

function buyer({ id, name, total }: Row): music.BuyerDto {
  const dto = new music.BuyerDto();
  dto.id = id;
  dto.name = name;
  dto.spent = Number(total);
  return dto;
}

function playlist({ id, name }: Row): music.PlaylistDto {
  const dto = new music.PlaylistDto();
  dto.id = id;
  dto.name = name;
  dto.tracks = [];
  return dto;
}

function addTrack({ tracks }: music.PlaylistDto, { track }: Row): void {
  if (track === null) return;
  const dto = new music.TrackDto();
  dto.name = track;
  tracks.push(dto);
}

function invoice({ id, city, total, name }: Row): music.InvoiceDto {
  const dto = new music.InvoiceDto();
  dto.id = id;
  dto.city = city;
  dto.total = Number(total);
  dto.buyerName = name;
  dto.lines = [];
  return dto;
}

function addLine({ lines }: music.InvoiceDto, { track, quantity, price }: Row): void {
  if (track === null) return;
  const dto = new music.InvoiceLineDto();
  dto.trackName = track;
  dto.quantity = quantity;
  dto.price = Number(price);
  lines.push(dto);
}

export function endpointsFor(dataSource: DataSource): Endpoint[] {
  const { type } = dataSource.options;
  const [mapper, forFind] = [0, 1].map(() => music.mapMusic(createMapper({ strategy: typeorm(), strict: true }))) as [
    Mapper,
    Mapper,
  ];
  const query = (sql: string, values?: unknown[]): Promise<Row[]> => dataSource.query(sql, values);
  const hand = (read: () => Promise<unknown>): Contender => ({ name: 'hand-written SQL', read });
  const ours = (read: () => Promise<unknown>): Contender => ({ name: 'the projection', read });
  const flat = <Dto>(sql: string, make: (row: Row) => Dto): Contender => hand(async () => (await query(sql)).map(make));

  /** One statement, in which the rows of a parent come together. */
  const joined = <Dto>(
    sql: string,
    make: (row: Row) => Dto,
    add: (dto: Dto, row: Row) => void,
    values?: unknown[],
  ): Contender =>
    hand(async () => {
      const dtos: Dto[] = [];
      let last: number | undefined;
      for (const row of await query(sql, values)) {
        if (row.id !== last) dtos.push(make(row));
        last = row.id;
        add(dtos.at(-1) as Dto, row);
      }
      return dtos;
    });
  /** The parents, and then their children, in whose statement `KEYS` stands for the parents' keys. */
  const twoSteps = <Dto>(
    parents: string,
    children: string,
    make: (row: Row) => Dto,
    add: (dto: Dto, row: Row) => void,
  ): Contender =>
    hand(async () => {
      const byId = new Map((await query(parents)).map((row) => [row.id, make(row)]));
      const ids = [...byId.keys()];
      const [test, values] = type === 'postgres' ? ['= ANY($1)', [ids]] : [`IN (${ids.map(() => '?').join()})`, ids];
      for (const row of await query(children.replace('KEYS', test), values)) add(byId.get(row.owner) as Dto, row);
      return [...byId.values()];
    });

  const spent = '(SELECT COALESCE(SUM(i.total), 0) FROM invoice i WHERE i.buyer_id = b.id)';
  const playlists = 'SELECT id, name FROM playlist ORDER BY id LIMIT 18';
  const firstFive = 'SELECT track_id FROM playlist_track WHERE playlist_id = p.id ORDER BY track_id LIMIT 5';
  const isFirst = type === 'postgres' ? `= ANY(ARRAY(${firstFive}))` : `IN (${firstFive})`;
  const fifth = 'SELECT track_id FROM playlist_track WHERE playlist_id = p.id ORDER BY track_id LIMIT 1 OFFSET 4';
  const invoices = 'SELECT i.id, i.city, i.total, b.name FROM invoice i LEFT JOIN buyer b ON b.id = i.buyer_id';
  const lines = 't.name AS track, l.quantity, l.price';
  const withLines = (from: string): string =>
    `SELECT i.*, ${lines} FROM (${from}) i LEFT JOIN invoice_line l ON l.invoice_id = i.id LEFT JOIN track t ON t.id = l.track_id ORDER BY i.id, l.id`;
  const linesOf = `SELECT l.invoice_id AS owner, ${lines} FROM invoice_line l LEFT JOIN track t ON t.id = l.track_id WHERE l.invoice_id KEYS ORDER BY l.invoice_id, l.id`;
  const repository = dataSource.getRepository(music.Invoice);
  const relations = { buyer: true, lines: { track: true } };

  return [
    {
      name: '50 albums with their number of tracks',
      projected: ours(() => projectTo(mapper, dataSource.getRepository(music.Album), music.AlbumDto, { take: 50 })),
      byHand: [
        flat(
          'SELECT a.id, a.title, (SELECT COUNT(*) FROM track t WHERE t.album_id = a.id) AS total FROM album a ORDER BY a.id LIMIT 50',
          album,
        ),
        flat(
          'SELECT a.id, a.title, COUNT(t.album_id) AS total FROM album a LEFT JOIN track t ON t.album_id = a.id GROUP BY a.id ORDER BY a.id LIMIT 50',
          album,
        ),
      ],
    },
    {
      name: 'the 10 customers who spent most',
      projected: ours(() =>
        projectTo(mapper, dataSource.getRepository(music.Buyer), music.BuyerDto, { sort: { spent: 'DESC' }, take: 10 }),
      ),
      byHand: [
        `SELECT b.id, b.name, ${spent} AS total FROM buyer b`,
        'SELECT b.id, b.name, COALESCE(SUM(i.total), 0) AS total FROM buyer b LEFT JOIN invoice i ON i.buyer_id = b.id GROUP BY b.id',
        'SELECT b.id, b.name, COALESCE(s.spent, 0) AS total FROM buyer b LEFT JOIN (SELECT buyer_id, SUM(total) AS spent FROM invoice GROUP BY buyer_id) s ON s.buyer_id = b.id',
      ].map((sql) => flat(`${sql} ORDER BY 3 DESC, b.id LIMIT 10`, buyer)),
    },
    {
      name: '18 playlists with their first 5 tracks',
      projected: ours(() =>
        projectTo(mapper, dataSource.getRepository(music.Playlist), music.PlaylistDto, { take: 18 }),
      ),
      byHand: [
        twoSteps(
          playlists,
          'SELECT r.playlist_id AS owner, t.name AS track FROM (SELECT playlist_id, track_id, ROW_NUMBER() OVER (PARTITION BY playlist_id ORDER BY track_id) AS n ' +
            'FROM playlist_track WHERE playlist_id KEYS) r JOIN track t ON t.id = r.track_id WHERE r.n <= 5 ORDER BY r.n',
          playlist,
          addTrack,
        ),
        joined(
          // MariaDB takes no LIMIT in the subquery of IN.
          type === 'mariadb'
            ? `SELECT p.id, p.name, t.name AS track FROM (SELECT p.id, p.name, (${fifth}) AS last FROM playlist p ORDER BY id LIMIT 18) p ` +
                'LEFT JOIN playlist_track j ON j.playlist_id = p.id AND j.track_id <= COALESCE(p.last, 2147483647) LEFT JOIN track t ON t.id = j.track_id ORDER BY p.id, t.id'
            : `SELECT p.id, p.name, t.name AS track FROM (${playlists}) p LEFT JOIN track t ON t.id ${isFirst} ORDER BY p.id, t.id`,
          playlist,
          addTrack,
        ),
      ],
    },
    {
      name: '50 invoices with customer and lines',
      projected: ours(() => projectTo(mapper, repository, music.InvoiceDto, { take: 50 })),
      byHand: [
        twoSteps(`${invoices} ORDER BY i.id LIMIT 50`, linesOf, invoice, addLine),
        joined(withLines(`${invoices} ORDER BY i.id LIMIT 50`), invoice, addLine),
      ],
    },
    {
      name: 'one invoice with customer and lines',
      projected: ours(async () => [await projectOne(mapper, repository, music.InvoiceDto, { where: { id: 7 } })]),
      byHand: [
        joined(withLines(`${invoices} WHERE i.id = ${type === 'postgres' ? '$1' : '?'}`), invoice, addLine, [7]),
      ],
      found: {
        name: '`findOne` and `map`',
        read: async () => [
          forFind.map(
            await repository.findOne({ where: { id: 7 }, relations, order: { lines: { id: 'ASC' } } }),
            music.Invoice,
            music.InvoiceDto,
          ),
        ],
      },
    },
  ];
}
