with recursive r(n,d) using key (n) as (select (select id from Account where key='a5000'),0
  union all select distinct target,d+1 from r join Transfer on source=n where target not in (select n from recurring.r))
select d,count(*) from r group by 1
