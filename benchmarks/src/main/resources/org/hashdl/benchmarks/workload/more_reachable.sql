with recursive r(n) as (select target from Transfer where source=(select id from Account where key='a5000')
  union select target from r join Transfer on source=n)
select count(*) from r
