CREATE TABLE author (id {id}, name {text} NOT NULL, country {text}, born {date}, mentor_id BIGINT);
CREATE TABLE publisher (id {id}, name {text} NOT NULL, longitude {float}, latitude {float});
CREATE TABLE book (
    id {id}, title {text} NOT NULL, subtitle {text}, page_count INTEGER,
    price NUMERIC(10, 2) NOT NULL, rating {float}, in_print BOOLEAN NOT NULL,
    format {text} NOT NULL, published {date} NOT NULL, added_at {datetime},
    author_id BIGINT, publisher_id BIGINT NOT NULL
);
CREATE TABLE genre (id {id}, name {text} NOT NULL);
CREATE TABLE book_genre (book_id BIGINT NOT NULL, genre_id BIGINT NOT NULL, PRIMARY KEY (book_id, genre_id));
CREATE TABLE review (id {id}, book_id BIGINT NOT NULL, reader {text} NOT NULL, stars INTEGER, approved BOOLEAN NOT NULL);
CREATE TABLE cover (id {id}, book_id BIGINT NOT NULL UNIQUE, colour {text});

INSERT INTO author VALUES
    (1, 'Ada Marsh',    'GB', '1931-03-02', NULL),
    (2, 'Bruno Lefèvre', 'FR', '1958-12-31', 1),
    (3, 'Chiyo Ōtani',  'JP', NULL,         2),
    (4, 'Dara O''Neill', NULL, '1980-02-29', 1),
    (5, 'Emil Voss',    'DE', '1975-07-14', NULL);

INSERT INTO publisher VALUES
    (1, 'Harbour Press', -0.1276, 51.5072),
    (2, 'Maison Verte',   2.3522, 48.8566),
    (3, 'Nomad Books',    NULL,   NULL),
    (4, 'Quiet House',  139.6917, 35.6895);

INSERT INTO book VALUES
    (1,  'The Salt Road',      'A Journey',   320,  12.50, 4.5,  TRUE,  'hardback',  '1985-06-01', '2024-02-29 00:00:00',     1,    1),
    (2,  'Salt and Iron',      NULL,          480,  9.99,  3.75, TRUE,  'paperback', '1985-12-31', '2024-02-29 23:59:59.900', 1,    1),
    (3,  'Un Été à Brest',     'Roman',       210,  7.00,  NULL, FALSE, 'paperback', '1999-01-01', '2024-03-01 00:00:00',     2,    2),
    (4,  'Ete Without Accents', NULL,         NULL, 0.10,  2.0,  TRUE,  'ebook',     '2004-02-29', NULL,                      2,    2),
    (5,  '100% Wool',          'Knit_Purl',   96,   19.99, 4.5,  TRUE,  'hardback',  '2010-01-03', '2023-12-31 23:30:00',     3,    1),
    (6,  'Paper Cranes',       'Paper Cranes', 320, 9.99,  5.0,  FALSE, 'paperback', '2010-10-10', '2024-01-01 00:30:00',     3,    3),
    (7,  'Old Ballads',        NULL,          NULL, 25.00, NULL, FALSE, 'hardback',  '1970-01-01', NULL,                      NULL, 3),
    (8,  'Winter Arithmetic',  'Sums in Snow', 150, 0.20,  3.0,  TRUE,  'ebook',     '2021-01-01', '2024-07-15 12:00:00',     4,    1);

INSERT INTO genre VALUES (1, 'Adventure'), (2, 'History'), (3, 'Poetry'), (4, 'Craft'), (5, 'Western');
INSERT INTO book_genre VALUES (1, 1), (1, 2), (2, 2), (3, 1), (3, 3), (5, 4), (6, 3), (6, 4), (7, 2), (7, 3);

INSERT INTO review VALUES
    (1, 1, 'ann', 5,    TRUE),
    (2, 1, 'bob', 2,    TRUE),
    (3, 2, 'ann', 2,    TRUE),
    (4, 2, 'bob', 5,    FALSE),
    (5, 3, 'cy',  NULL, TRUE),
    (6, 5, 'ann', 4,    FALSE),
    (7, 6, 'bob', 5,    TRUE),
    (8, 6, 'cy',  4,    TRUE),
    (9, 6, 'ann', 5,    FALSE);

INSERT INTO cover VALUES (1, 1, 'blue'), (2, 3, 'green'), (3, 5, NULL);
