import * as orm from 'typeorm';
import { Column, Entity, ManyToMany, ManyToOne, OneToMany, OneToOne, PrimaryColumn, type Relation } from 'typeorm';
import { DRIVER, isOldTypeOrm } from './database.js';

// A schema with one of everything that the law must hold for.

export enum Role {
  Guest = 'guest',
  Admin = 'admin',
}

const cents = { to: (euros?: number) => euros && Math.round(euros * 100), from: (stored: number) => stored / 100 };

@Entity('company')
export class Company {
  @PrimaryColumn('varchar', { length: 20 }) code!: string;
  @Column('varchar') name!: string;
  @orm.DeleteDateColumn() deletedAt!: Date | null;
  @OneToMany(() => Person, (person) => person.company) staff!: Relation<Person>[];
  @orm.RelationId('staff') staffIds!: number[];
}

export class Position {
  @Column('int', { nullable: true }) floor!: number | null;
}

export class Address {
  @Column('varchar') city!: string;
  @Column(() => Position) position!: Position;
  @ManyToOne(() => Company) landlord!: Relation<Company> | null;

  get shout() {
    return this.city.toUpperCase();
  }
}

@Entity('passport')
export class Passport {
  @PrimaryColumn('bigint') serial!: string;
  @Column('varchar', { nullable: true }) country!: string | null;
  @OneToOne(() => Person, (person) => person.passport) holder!: Relation<Person> | null;
}

@Entity('club')
export class Club {
  @PrimaryColumn('varchar', { length: 20 }) region!: string;
  @PrimaryColumn('int') seat!: number;
  @Column('varchar') motto!: string;
  @ManyToMany(() => Person, (person) => person.clubs) members!: Relation<Person>[];
  @OneToMany(() => Meeting, (meeting) => meeting.club) meetings!: Relation<Meeting>[];
}

@Entity('meeting')
export class Meeting {
  @PrimaryColumn('int') id!: number;
  @Column('varchar') topic!: string;
  @ManyToOne(() => Club, (club) => club.meetings, { eager: true }) club!: Relation<Club> | null;
  @orm.RelationId('club') clubKey!: unknown;

  @orm.AfterLoad() decorate() {
    this.topic = `${this.topic} (${this.club?.motto})`;
  }
}

// Before 0.3.22, `find` makes up an entity for an empty relation that has a virtual column.
const postCountColumn = isOldTypeOrm
  ? Column('int', { default: 0 })
  : orm.VirtualColumn('int', { query: (alias) => `SELECT COUNT(*) FROM post WHERE post.author_id = ${alias}.id` });

@Entity('person')
export class Person {
  @PrimaryColumn('int') id!: number;
  @Column('varchar', { name: 'full name' }) name!: string;
  @Column('int', { nullable: true }) shoeSize!: number | null;
  @Column({ type: Boolean }) active!: boolean;
  @Column('date', { nullable: true }) bornOn!: string | null;
  @Column({ type: Date }) seenAt!: Date;
  @Column('simple-enum', { enum: Role }) role!: Role;
  @Column('simple-json', { nullable: true }) settings!: unknown;
  @Column(DRIVER === 'postgres' ? 'jsonb' : 'json', { nullable: true }) extras!: unknown;
  @Column('simple-array') labels!: string[];
  @Column('bigint') visits!: string;
  @Column('decimal', { precision: 10, scale: 2 }) balance!: string;
  @Column('int', { transformer: cents }) fee!: number;
  @Column('varchar', { select: false }) password!: string;
  @Column(() => Address) address!: Address;
  @orm.DeleteDateColumn() deletedAt!: Date | null;
  @postCountColumn postCount!: number;

  @ManyToOne(() => Company, (company) => company.staff) company!: Relation<Company> | null;
  @OneToOne(() => Passport, (passport) => passport.holder) @orm.JoinColumn() passport!: Relation<Passport> | null;
  @orm.Index() @ManyToOne(() => Person, (person) => person.reports) boss!: Relation<Person> | null;
  @OneToMany(() => Person, (person) => person.boss) reports!: Relation<Person>[];
  @ManyToMany(() => Club, (club) => club.members) @orm.JoinTable() clubs!: Relation<Club>[];
  @OneToMany(() => Post, (post) => post.author) posts!: Relation<Post>[];
  @OneToMany(() => Note, (note) => note.owner, { lazy: true }) notes!: Promise<Note[]>;
  @orm.RelationId('company') companyCode!: string | null;
  @orm.RelationId('clubs') clubKeys!: unknown[];

  get badge() {
    return `${this.name} of ${this.address.city}`;
  }
}

@Entity('note')
export class Note {
  @PrimaryColumn('int') id!: number;
  @Column('varchar') text!: string;
  @ManyToOne(() => Person, (person) => person.notes, { lazy: true }) owner!: Promise<Person | null>;
}

@Entity('post', { orderBy: { stars: 'DESC' } })
@orm.TableInheritance({ column: { type: 'varchar', name: 'kind' } })
export class Post {
  @PrimaryColumn('int') id!: number;
  @Column('int') stars!: number;
  @Column('int', { nullable: true }) authorId!: number | null;
  @orm.Index()
  @ManyToOne(() => Person, (person) => person.posts)
  @orm.JoinColumn({ name: 'author_id' })
  author!: Relation<Person> | null;
}

@orm.ChildEntity()
export class Article extends Post {
  @Column('int') words!: number;
}

@orm.ChildEntity()
export class Video extends Post {
  @Column('int') seconds!: number;
  @ManyToOne(() => Company) sponsor!: Relation<Company> | null;
}

export const WORLD = [Company, Passport, Club, Meeting, Person, Note, Post, Article, Video];
