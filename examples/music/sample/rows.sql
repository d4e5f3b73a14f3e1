-- Invented bands, songs and customers. The cities are real, with rough figures.

INSERT INTO genre VALUES
    (1, 'Rock'), (2, 'Jazz'), (3, 'Electronic'), (4, 'Folk'),
    (5, 'Classical'), (6, 'Soul, Funk & Disco'), (7, 'Bossa Nova');

INSERT INTO artist VALUES
    (1, 'The Paper Lighthouses'), (2, 'Velvet Abacus Trio'), (3, 'Null Island Orchestra'),
    (4, 'Kettle & Moth'), (5, 'Überlauf'), (6, 'Os Guarda-Chuvas Azuis'),
    (7, 'Marmalade Freight Company'), (8, 'Gravel Cathedral'), (9, 'Tiny Satellite Club'),
    (10, 'The Unrecorded');

INSERT INTO album VALUES
    (1, 'Low Tide Radio', 1), (2, 'Live at the Boathouse', 1), (3, 'Counting Sideways', 2),
    (4, 'After Hours Arithmetic', 2), (5, 'Four Meridians', 3), (6, 'Porch Light Almanac', 4),
    (7, 'Winter Pantry', 4), (8, 'Stack & Heap', 5), (9, 'Markup', 5),
    (10, 'Água de Domingo', 6), (11, 'Express Delivery', 7), (12, 'Quarry Hymns', 8),
    (13, 'Bedrock', 8), (14, 'Low Orbit Lullabies', 9);

INSERT INTO track VALUES
    (1, 'Coração de Papel', 10, 7, NULL, 282209, 9030688, 1.29),
    (2, 'Sign Here, Baby', 11, 6, 'Marmalade Freight Company', 184626, 5908032, 1.49),
    (3, 'Dust Choir', 12, 1, 'Gravel Cathedral', 141931, 4541792, 1.49),
    (4, 'Night Build', 8, 3, NULL, 172118, 5507776, 0.99),
    (5, 'IV. Ninety West: Presto', 5, 5, 'Null Island Orchestra', 529411, 16941152, 1.99),
    (6, 'Loading Dock Strut', 11, 6, 'Marmalade Freight Company', 332892, 10652544, 0.99),
    (7, 'Iron in the Water', 13, 1, 'Gravel Cathedral', 396058, 12673856, 0.69),
    (8, 'Quince', 7, 4, 'Kettle & Moth', 207068, 6626176, 0.69),
    (9, 'Untitled Demo', NULL, NULL, NULL, 47000, NULL, 0.49),
    (10, 'Größer als Null', 8, 3, 'Überlauf', 355495, 11375840, 0.69),
    (11, 'Keeper''s Daughter', 1, 1, 'The Paper Lighthouses', 332428, 10637696, 1.29),
    (12, 'Last Ferry Home', 2, 1, 'The Paper Lighthouses', 300099, 9603168, 1.29),
    (13, 'Closing Tag', 9, 3, 'Überlauf', 209825, 6714400, 1.49),
    (14, 'The Miller''s Umbrella', 6, 4, 'Kettle & Moth', 187237, NULL, 1.29),
    (15, 'The Long Erosion', 13, 1, NULL, 160519, 5136608, 0.69),
    (16, '=SUM(Love, Noise)', 9, 3, 'Überlauf', 382554, 12241728, 0.99),
    (17, '<b>Bold</b> & "Loud"', 9, 3, 'Überlauf', 375375, 12012000, 0.99),
    (18, 'Harbour Lights Out', 1, 1, 'The Paper Lighthouses', 275970, 8831040, 0.69),
    (19, 'Love Like Rainwater', 6, 4, 'Kettle & Moth', 203269, NULL, 0.99),
    (20, 'Handle with Love', 11, 6, NULL, 280088, 8962816, 1.49),
    (21, 'Blue Remainder', 3, 2, 'Traditional', 234083, 7490656, 0.99),
    (22, 'Cold Boot', 8, 3, 'Überlauf', 239978, 7679296, 0.99),
    (23, 'Granite Heart', 12, 1, 'Gravel Cathedral', 276265, 8840480, 0.99),
    (24, 'A Fox in the Orchard', 6, 4, 'Traditional', 137467, 4398944, 0.99),
    (25, 'Snowed In Again', 7, 4, 'Kettle & Moth', 284615, 9107680, 1.29),
    (26, 'Gulls', 2, 1, 'The Paper Lighthouses', 140633, 4500256, 1.29),
    (27, 'Pebble', 13, 1, NULL, 381568, 12210176, 0.69),
    (28, 'Sound Check', NULL, 1, NULL, 21500, 688000, 0.49),
    (29, 'Solar Panel Sunrise', 14, 3, 'Tiny Satellite Club', 372204, 11910528, 1.29),
    (30, 'Água na Janela', 10, 7, 'Os Guarda-Chuvas Azuis', 286457, 9166624, 0.99),
    (31, 'Blasting at Noon', 12, 1, 'Gravel Cathedral', 374430, 11981760, 0.99),
    (32, 'Dangling Pointer Disco', 8, 3, 'Überlauf', 192528, 6160896, 1.29),
    (33, 'Return to Sunday', 11, 6, 'Marmalade Freight Company', 117818, 3770176, 0.99),
    (34, 'Étude for Two Buoys', 5, 5, NULL, 370838, 11866816, 1.99),
    (35, 'Undertow Waltz', 2, 1, 'The Paper Lighthouses', 202105, 6467360, 0.99),
    (36, 'Lantern Walk', 7, 4, 'Kettle & Moth', 187549, 6001568, 1.29),
    (37, 'Love in a Fog Bank (Live)', 2, 1, 'The Paper Lighthouses', 328795, 10521440, 0.99),
    (38, 'Salt on the Wires', 1, 1, 'The Paper Lighthouses', 139931, 4477792, 0.69),
    (39, 'Love at 400 Kilometres', 14, 3, 'Tiny Satellite Club', 354519, 11344608, 0.99),
    (40, 'Prime Time Stroll', 3, 2, NULL, 187955, 6014560, 1.49),
    (41, 'Overnight Groove', 11, 6, 'Marmalade Freight Company', 124154, 3972928, 1.49),
    (42, 'Signal Fire', 1, 1, 'The Paper Lighthouses', 133570, 4274240, 0.99),
    (43, 'Long Division', 3, 2, NULL, 285746, 9143872, 0.69),
    (44, 'Harbour Lights Out (Live)', 2, 1, 'The Paper Lighthouses', 386120, 12355840, 1.49),
    (45, 'Nine Miles of Static', 1, 1, 'The Paper Lighthouses', 327060, 10465920, 0.99),
    (46, 'Tumbling Gently', 14, 3, 'Tiny Satellite Club', 396914, 12701248, 0.99),
    (47, 'Ground Control Is Asleep', 14, 3, NULL, 323124, 10339968, 0.69),
    (48, 'Bread for the Road', 7, 4, 'Kettle & Moth', 123072, 3938304, 0.99),
    (49, 'Wool and Wire', 6, 4, 'Traditional', 373973, 11967136, 1.49),
    (50, 'Maré Mansa', 10, 7, NULL, 171931, 5501792, 0.99),
    (51, 'II. Ninety East: Scherzo', 5, 5, 'Null Island Orchestra', 447132, 14308224, 1.99),
    (52, 'Saudade em Ré', 10, 7, 'Os Guarda-Chuvas Azuis', 354910, 11357120, 1.49),
    (53, 'Off by One', 8, 3, 'Überlauf', 295150, 9444800, 1.29),
    (54, 'Echo Pit', 12, 1, 'Gravel Cathedral', 112794, 3609408, 0.99),
    (55, 'First Frost', 6, 4, 'Kettle & Moth', 304980, 9759360, 0.99),
    (56, 'Chimney Song', 6, 4, NULL, 311106, 9955392, 0.69),
    (57, 'Zero at the Bar', 4, 2, NULL, 338291, 10825312, 0.99),
    (58, 'Love in a Fog Bank', 1, 1, 'The Paper Lighthouses', 147840, 4730880, 1.29),
    (59, 'I. Prime: Adagio', 5, 5, 'Null Island Orchestra', 359505, 11504160, 1.99),
    (60, 'Re-entry', 14, 3, 'Tiny Satellite Club', 233438, 7470016, 0.99),
    (61, 'Driftwood Parade', 1, 1, 'The Paper Lighthouses', 141590, 4530880, 0.99),
    (62, 'No Love for the Limestone', 12, 1, 'Gravel Cathedral', 378522, 12112704, 0.99),
    (63, 'The Last Bead', 4, 2, NULL, 121963, 3902816, 1.29),
    (64, 'III. Date Line: Largo', 5, 5, NULL, 769892, 24636544, 1.99),
    (65, 'Café com Neblina', 10, 7, 'Os Guarda-Chuvas Azuis', 151225, 4839200, 0.99),
    (66, 'Race Condition', 8, 3, 'Überlauf', 285758, 9144256, 1.49),
    (67, 'Escape Sequence', 9, 3, 'Überlauf', 124028, 3968896, 0.99),
    (68, 'Slow Avalanche', 12, 1, 'Gravel Cathedral', 124257, 3976224, 0.99),
    (69, 'Samba do Elevador', 10, 7, 'Os Guarda-Chuvas Azuis', 110490, 3535680, 0.69),
    (70, 'Fault Line Fever', 13, 1, 'Gravel Cathedral', 171569, 5490208, 1.29),
    (71, 'Apogee', 14, 3, 'Tiny Satellite Club', 336333, 10762656, 1.29),
    (72, 'Round Down Easy', 4, 2, 'Velvet Abacus Trio', 143062, 4577984, 1.49),
    (73, 'Heavy Load', 11, 6, 'Marmalade Freight Company', 289159, 9253088, 0.69),
    (74, 'White Space', 9, 3, 'Überlauf', 226204, 7238528, 1.49),
    (75, 'Seven Against Five', 3, 2, 'Velvet Abacus Trio', 295306, 9449792, 1.49),
    (76, 'Nocturne at the Equator', 5, 5, NULL, 442723, 14167136, 1.99),
    (77, 'This Side Up', 11, 6, 'Marmalade Freight Company', 153742, 4919744, 0.99),
    (78, 'Ballad for a Lost Decimal', 3, 2, 'Traditional', 149782, 4793024, 0.99),
    (79, 'Barley Moon', 6, 4, 'Traditional', 383378, 12268096, 0.99),
    (80, 'Midnight Fraction', 4, 2, 'Velvet Abacus Trio', 284711, 9110752, 1.29),
    (81, 'snake_case', 8, 3, 'Überlauf', 262658, 8405056, 0.99),
    (82, '100% Swing', 4, 2, 'Velvet Abacus Trio', 343070, 10978240, 0.99),
    (83, 'Carry the One, My Love', 3, 2, NULL, 170524, 5456768, 0.99);

INSERT INTO playlist VALUES
    (1, 'Morning Coffee'), (2, 'Road Trip'), (3, 'Deep Focus'),
    (4, 'Dinner Party'), (5, 'Rainy Day');

INSERT INTO playlist_track
SELECT playlist_id, track_id FROM playlist, track WHERE (track_id + playlist_id) % (playlist_id + 2) = 0;

INSERT INTO employee VALUES
    (1, 'General', 'Manager', NULL, '2018-03-01'),
    (2, 'Sales', 'Lead', 1, '2019-06-17'),
    (3, 'Support', 'One', 2, '2020-02-29'),
    (4, 'Support', 'Two', 2, '2021-11-08'),
    (5, 'Support', 'Three', 1, '2023-01-02');

INSERT INTO customer VALUES
    (1, 'Customer', 'A', 'Example Records', 'Lisbon', 'Portugal', 4, 'customer1@example.com'),
    (2, 'Customer', 'B', 'Placeholder Café', 'Paris', 'France', 5, 'customer2@example.com'),
    (3, 'Customer', 'C', NULL, 'Berlin', 'Germany', 3, 'customer3@example.com'),
    (4, 'Customer', 'D', 'Sample & Sons', 'London', 'United Kingdom', 4, 'customer4@example.com'),
    (5, 'Customer', 'E', 'Demo Diner', 'Toronto', 'Canada', 5, 'customer5@example.com'),
    (6, 'Customer', 'F', NULL, 'São Paulo', 'Brazil', 3, 'customer6@example.com'),
    (7, 'Customer', 'G', 'Mock Radio', 'Tokyo', 'Japan', 4, 'customer7@example.com'),
    (8, 'Customer', 'H', 'Fictional Fitness', 'Hamburg', 'Germany', 5, 'customer8@example.com'),
    (9, 'Customer', 'I', 'Dummy Dance Hall', 'Rio de Janeiro', 'Brazil', NULL, 'customer9@example.com');

INSERT INTO invoice VALUES
    (1, 1, '2023-02-07 08:08:00', 'Portugal', 0), (2, 2, '2023-02-22 08:56:00', 'France', 0),
    (3, 1, '2023-03-20 06:53:00', 'Portugal', 0), (4, 5, '2023-04-19 18:07:00', 'Canada', 0),
    (5, 4, '2023-05-15 15:12:00', 'United Kingdom', 0), (6, 9, '2023-06-06 09:14:00', 'Brazil', 0),
    (7, 6, '2023-06-27 08:32:00', 'Brazil', 0), (8, 1, '2023-07-23 00:37:00', 'Portugal', 0),
    (9, 9, '2023-09-04 06:28:00', 'Brazil', 0), (10, 9, '2023-09-28 08:23:00', 'Brazil', 0),
    (11, 8, '2023-10-12 22:28:00', 'Germany', 0), (12, 7, '2023-11-19 18:38:00', 'Japan', 0),
    (13, 7, '2023-12-16 10:30:00', 'Japan', 0), (14, 4, '2024-01-02 11:41:00', 'United Kingdom', 0),
    (15, 4, '2024-01-25 13:48:00', 'United Kingdom', 0), (16, 6, '2024-02-17 04:25:00', 'Brazil', 0),
    (17, 1, '2024-03-15 21:20:00', 'Portugal', 0), (18, 5, '2024-04-21 05:34:00', 'Canada', 0),
    (19, 1, '2024-05-06 22:42:00', 'Portugal', 0), (20, 7, '2024-06-15 22:53:00', 'Japan', 0),
    (21, 5, '2024-07-02 23:38:00', 'Canada', 0), (22, 5, '2024-07-22 15:40:00', 'Canada', 0),
    (23, 3, '2024-08-21 09:10:00', 'Germany', 0), (24, 8, '2024-09-11 08:59:00', 'Germany', 0),
    (25, 6, '2024-10-17 18:40:00', 'Brazil', 0), (26, 6, '2024-11-09 01:10:00', 'Brazil', 0),
    (27, 5, '2024-12-04 12:10:00', 'Canada', 0), (28, 3, '2024-12-24 11:26:00', 'Germany', 0),
    (29, 7, '2025-01-21 16:12:00', 'Japan', 0), (30, 5, '2025-03-02 22:23:00', 'Canada', 0),
    (31, 4, '2025-03-19 17:13:00', 'United Kingdom', 0), (32, 1, '2025-04-09 09:01:00', 'Portugal', 0),
    (33, 2, '2025-05-07 13:38:00', 'France', 0), (34, 1, '2025-06-10 00:46:00', 'Portugal', 0),
    (35, 5, '2025-07-03 21:29:00', 'Canada', 0), (36, 4, '2025-07-22 19:59:00', 'United Kingdom', 0),
    (37, 9, '2025-08-19 22:26:00', 'Brazil', 0), (38, 7, '2025-09-20 16:52:00', 'Japan', 0),
    (39, 3, '2025-10-15 21:07:00', 'Germany', 0), (40, 3, '2025-11-02 17:30:00', 'Germany', 0);

-- Every fourth track stays unsold.
INSERT INTO invoice_line
SELECT invoice_id * 100 + track_id, invoice_id, track_id, unit_price, 1 + (invoice_id + track_id) % 2
FROM invoice, track
WHERE track_id % 4 <> 0 AND (invoice_id * 7 + track_id) % (11 + invoice_id % 7 * 2) = 0;

UPDATE invoice SET total = (
    SELECT COALESCE(ROUND(SUM(unit_price * quantity), 2), 0) FROM invoice_line
    WHERE invoice_line.invoice_id = invoice.invoice_id
);

INSERT INTO play
SELECT invoice_id * 100 + track_id, track_id, customer_id, invoice_date,
    CASE track_id % 3 WHEN 0 THEN TRUE WHEN 1 THEN FALSE END
FROM invoice, track WHERE (invoice_id + track_id) % 17 = 0;

INSERT INTO city VALUES
    (1, 'Lisbon', 'PT', 550000, -9.14, 38.72), (2, 'Paris', 'FR', 2100000, 2.35, 48.86),
    (3, 'Versailles', 'FR', 85000, 2.13, 48.8), (4, 'Berlin', 'DE', 3700000, 13.4, 52.52),
    (5, 'Potsdam', 'DE', 185000, 13.06, 52.4), (6, 'Hamburg', 'DE', 1900000, 9.99, 53.55),
    (7, 'London', 'GB', 8900000, -0.13, 51.51), (8, 'Toronto', 'CA', 2800000, -79.38, 43.65),
    (9, 'São Paulo', 'BR', 11500000, -46.63, -23.55), (10, 'Rio de Janeiro', 'BR', 6200000, -43.2, -22.91),
    (11, 'Tokyo', 'JP', 14000000, 139.69, 35.69), (12, 'Suva', 'FJ', 95000, 178.44, -18.14),
    (13, 'Apia', 'WS', 36000, -171.76, -13.83), (14, 'Longyearbyen', 'SJ', 2400, 15.63, 78.22);
