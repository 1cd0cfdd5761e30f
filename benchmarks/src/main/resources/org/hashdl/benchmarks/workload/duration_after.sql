-- Accounts that a rising chain reaches within a week, with the limit written after the pattern.
with recursive e as materialized (select source, target, ts, ts // 604800 w from Transfer),
r(n, deadline, ts) using key (n, deadline) as (select target, ts + 604800, ts from e where source = (select id from Account where key = 'a1000')
  union all select e.target, r.deadline, min(e.ts) from (select *, unnest(range(ts // 604800, deadline // 604800 + 1)) w from r) r
  join e on e.source = r.n and e.w = r.w and e.ts > r.ts and e.ts < r.deadline
  left join recurring.r o on o.n = e.target and o.deadline = r.deadline where o.ts is null or e.ts < o.ts group by 1, 2)
select count(distinct n) from r
