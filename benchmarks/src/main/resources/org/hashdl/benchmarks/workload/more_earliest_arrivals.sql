with recursive r(n,ts) using key (n) as (select target,min(ts) from Transfer where source=(select id from Account
  where key='a1000') group by 1 union all select target,min(t.ts) from r join Transfer t on source=r.n and t.ts>r.ts
  left join recurring.r o on o.n=target where o.ts is null or t.ts<o.ts group by 1)
select count(*),sum(ts) from r
