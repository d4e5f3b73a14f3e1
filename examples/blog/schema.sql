CREATE TABLE users (
    id BIGINT PRIMARY KEY,
    name TEXT NOT NULL UNIQUE,
    token TEXT NOT NULL UNIQUE
);

CREATE TABLE article (
    id BIGINT PRIMARY KEY,
    author_id BIGINT NOT NULL REFERENCES users,
    title TEXT NOT NULL,
    body TEXT NOT NULL,
    tags TEXT[] NOT NULL,
    created_at TIMESTAMPTZ NOT NULL,
    words TSVECTOR GENERATED ALWAYS AS (to_tsvector('english', title || ' ' || body)) STORED
);
CREATE INDEX ON article (created_at, id);
CREATE INDEX ON article (author_id);
CREATE INDEX ON article USING gin (tags);
CREATE INDEX ON article USING gin (words);

CREATE TABLE favourite (
    article_id BIGINT NOT NULL REFERENCES article,
    user_id BIGINT NOT NULL REFERENCES users,
    PRIMARY KEY (article_id, user_id)
);
CREATE INDEX ON favourite (user_id);

-- Some rows to try it on.
INSERT INTO users VALUES (1, 'ann', 'token-of-ann'), (2, 'bob', 'token-of-bob'), (3, 'cy', 'token-of-cy');
INSERT INTO article VALUES
    (1, 1, 'Indexes first', 'An index turns a scan into a seek. Index what you sort by.', '{sql,speed}', '2024-01-10 09:00Z'),
    (2, 2, 'Baking bread', 'Flour, water, salt and a slow night.', '{food}', '2024-02-11 09:00Z'),
    (3, 1, 'Paging a list', 'Deep pages are slow unless an index serves the order.', '{sql,web}', '2024-03-12 09:00Z'),
    (4, 3, 'A quiet week', 'Nothing happened.', '{}', '2024-04-13 09:00Z');
INSERT INTO favourite VALUES (1, 2), (2, 1), (2, 2), (2, 3), (3, 1), (3, 3);
