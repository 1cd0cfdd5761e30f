select key,count(distinct source) n from Transfer join Account on id=target group by 1 order by n desc,key limit 10
