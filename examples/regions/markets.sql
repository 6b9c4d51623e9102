-- The commissions are made up.
CREATE TABLE markets (name text PRIMARY KEY, region text NOT NULL, commission numeric(4, 3) NOT NULL);

INSERT INTO markets VALUES
  ('United Kingdom', 'British Isles', 0.010),
  ('EIRE', 'British Isles', 0.015),
  ('Channel Islands', 'British Isles', 0.015),
  ('Belgium', 'Western Europe', 0.025),
  ('France', 'Western Europe', 0.025),
  ('Germany', 'Western Europe', 0.020),
  ('Netherlands', 'Western Europe', 0.025),
  ('Denmark', 'Nordic', 0.030),
  ('Finland', 'Nordic', 0.030),
  ('Norway', 'Nordic', 0.035),
  ('Sweden', 'Nordic', 0.030),
  ('Australia', 'Asia/Pacific', 0.050),
  ('Japan', 'Asia/Pacific', 0.045);
