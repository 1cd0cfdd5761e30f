select i,o,x/y from (select count(distinct source) i,sum(amount) x from Transfer t where target=(select id from Account
  where key='a1') and t.time > TIMESTAMP '2025-03-01T00:00:00' AND t.time < TIMESTAMP '2025-09-01T00:00:00'),(select count(distinct target) o,sum(amount) y from Transfer t
  where source=(select id from Account where key='a1') and t.time > TIMESTAMP '2025-03-01T00:00:00' AND t.time < TIMESTAMP '2025-09-01T00:00:00')
