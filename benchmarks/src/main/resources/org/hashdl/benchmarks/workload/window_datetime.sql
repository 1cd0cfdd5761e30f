-- Accounts that a rising chain reaches with at most two days between transfers, on date-times.
with recursive e as materialized (select source, target, amount, ts, ts // 172800 w from Transfer),
r(n, ts, amount) as (select target, ts, 0 from e where source = (select id from Account where key = 'a100')
  union select e.target, e.ts, 0 from (select *, ts // 172800 + i w from r, (values (0), (1)) v(i)) r
  join e on e.source = r.n and e.w = r.w and e.ts > r.ts and e.ts <= r.ts + 172800 )
select count(distinct n) from r
