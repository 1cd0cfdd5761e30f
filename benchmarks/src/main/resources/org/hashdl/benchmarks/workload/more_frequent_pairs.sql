select count(*) from (select count(*) n from Transfer group by source,target)
where n>5
