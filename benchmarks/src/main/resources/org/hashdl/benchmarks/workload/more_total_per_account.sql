select key, sum(amount) t, count(*) from Transfer join Account on id=source group by 1 order by t desc limit 10
