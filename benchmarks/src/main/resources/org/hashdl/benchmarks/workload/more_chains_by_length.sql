with recursive r(n,time,d) as (select target,time,1 from Transfer a where source=(select id from Account
  where key='a2000') and a.time > TIMESTAMP '2025-03-01T00:00:00' AND a.time < TIMESTAMP '2025-09-01T00:00:00'
  union all select target,b.time,d+1 from r join Transfer b on source=n and b.time>r.time and b.time > TIMESTAMP '2025-03-01T00:00:00' AND b.time < TIMESTAMP '2025-09-01T00:00:00'
  where d<3) select d,count(*) from r group by 1
