-- Spreads each new table over two shards by the hash of its key's first column. A table without a
-- key, or under a view, stays whole. The shards are schemas of this database, but are reached only
-- through postgres_fdw, as those on other servers would be.
CREATE EXTENSION IF NOT EXISTS postgres_fdw;

DO $$
DECLARE
    whole record;
    shard text;
BEGIN
    FOREACH shard IN ARRAY ARRAY['shard0', 'shard1'] LOOP
        EXECUTE format('CREATE SCHEMA IF NOT EXISTS %I', shard);
        EXECUTE format(
            'CREATE SERVER IF NOT EXISTS %I FOREIGN DATA WRAPPER postgres_fdw OPTIONS (host %L, port %L, dbname %L)',
            shard, '127.0.0.1', current_setting('port'), current_database());
        EXECUTE format('CREATE USER MAPPING IF NOT EXISTS FOR CURRENT_USER SERVER %I OPTIONS (user %L)', shard, current_user);
    END LOOP;

    FOR whole IN
        SELECT relname AS name, attname AS key
        FROM pg_class
        JOIN pg_index ON indrelid = pg_class.oid AND indisprimary
        JOIN pg_attribute ON attrelid = pg_class.oid AND attnum = indkey[0]
        WHERE relkind = 'r' AND relnamespace = 'public'::regnamespace
            AND NOT EXISTS (SELECT FROM pg_depend WHERE refobjid = pg_class.oid AND classid = 'pg_rewrite'::regclass)
    LOOP
        EXECUTE format('ALTER TABLE %I RENAME TO unsharded', whole.name);
        EXECUTE format('CREATE TABLE %I (LIKE unsharded INCLUDING DEFAULTS) PARTITION BY HASH (%I)', whole.name, whole.key);
        FOR remainder IN 0..1 LOOP
            shard := 'shard' || remainder;
            EXECUTE format('DROP TABLE IF EXISTS %I.%I', shard, whole.name);
            EXECUTE format('CREATE TABLE %I.%I (LIKE unsharded INCLUDING INDEXES INCLUDING CONSTRAINTS)', shard, whole.name);
            EXECUTE format(
                'INSERT INTO %I.%I SELECT * FROM unsharded WHERE satisfies_hash_partition(%L::regclass, 2, %s, %I)',
                shard, whole.name, quote_ident(whole.name), remainder, whole.key);
            EXECUTE format(
                'CREATE FOREIGN TABLE %I PARTITION OF %I FOR VALUES WITH (MODULUS 2, REMAINDER %s)
                SERVER %I OPTIONS (schema_name %L, table_name %L)',
                whole.name || '_' || shard, whole.name, remainder, shard, shard, whole.name);
        END LOOP;
        DROP TABLE unsharded CASCADE;
    END LOOP;
END
$$;
