-- The tables of schema.prisma. Prisma's own migrations need an engine that it would have to download.
CREATE TYPE "Format" AS ENUM ('PAPER', 'e-book');
CREATE TABLE "Author" (
  id serial PRIMARY KEY, name text NOT NULL, "passwordHash" text NOT NULL, "bornOn" date, legacy text,
  "mentorId" int REFERENCES "Author"
);
CREATE TABLE "Bio" (id serial PRIMARY KEY, text text NOT NULL, "authorId" int UNIQUE REFERENCES "Author");
CREATE TABLE "Shelf" (room text, no int, label text, PRIMARY KEY (room, no));
CREATE TABLE "Book" (
  id serial PRIMARY KEY, title text NOT NULL, subtitle text, format "Format" NOT NULL DEFAULT 'PAPER',
  price numeric(40, 10) NOT NULL, sold bigint NOT NULL DEFAULT 0, cover bytea, extra jsonb, keywords text[], origin point,
  "updatedAt" timestamp(3) NOT NULL, "authorId" int NOT NULL REFERENCES "Author",
  room text, shelf_no int, FOREIGN KEY (room, shelf_no) REFERENCES "Shelf"
);
CREATE TABLE "Tag" (id serial PRIMARY KEY, name text NOT NULL);
CREATE TABLE "_BookToTag" ("A" int REFERENCES "Book", "B" int REFERENCES "Tag", PRIMARY KEY ("A", "B"));
CREATE TABLE "Chapter" (
  id serial PRIMARY KEY, heading text NOT NULL, pages int NOT NULL DEFAULT 1, "bookId" int NOT NULL REFERENCES "Book"
);
CREATE VIEW titles AS SELECT title FROM "Book";
