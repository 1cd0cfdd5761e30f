select a.country,b.country,avg(amount) from Transfer join Account a on a.id=source join Account b on b.id=target
where a.country<>b.country group by all
