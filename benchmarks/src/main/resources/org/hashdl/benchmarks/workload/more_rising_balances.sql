with recursive e as materialized (select source,target from Transfer join Account a on a.id=source
  join Account b on b.id=target where a.balance<b.balance), r(n) as (select target from e
  where source=(select id from Account where key='a100') union select target from r join e on source=n)
select key from r join Account on id=n
where flagged
