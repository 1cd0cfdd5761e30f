create or replace temp table e as
select p.source s,q.source t from Transfer x join Own p on p.target=x.source join Own q on q.target=x.target
join Person u on u.id=p.source join Person v on v.id=q.source
where amount>2000;
with recursive r(n,d) as (select id,0 from Person where key='p1' union select t,d+1 from r
  join e on s=n where d<3) select count(distinct n) from r
where d>0
