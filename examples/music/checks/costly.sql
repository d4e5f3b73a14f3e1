-- Copies the sample tracks and plays until there are some thousands. It runs on SQLite and PostgreSQL.

CREATE TABLE copy (number INTEGER);
INSERT INTO copy SELECT track_id FROM track ORDER BY track_id LIMIT 80;

INSERT INTO track
SELECT number * 1000 + track_id, name, album_id, genre_id, composer, milliseconds, bytes, unit_price FROM track, copy;
INSERT INTO play
SELECT number * 1000 + play_id, number * 1000 + track_id, customer_id, played_at, liked FROM play, copy;

DROP TABLE copy;
CREATE INDEX track_by_genre ON track (genre_id);
CREATE INDEX track_by_album ON track (album_id);
DROP INDEX play_by_track;
