-- Flagged accounts from which a rising chain reaches one account, with the flag written first.
with recursive r(n, time) using key (n) as (select source, max(time) from Transfer where target = (select id from Account where key = 'a9000') group by 1
  union all select t.source, max(t.time) from r join Transfer t on t.target = r.n and t.time < r.time left join recurring.r o on o.n = t.source
  where o.time is null or t.time > o.time group by 1)
select key from r join Account on id = n where flagged
