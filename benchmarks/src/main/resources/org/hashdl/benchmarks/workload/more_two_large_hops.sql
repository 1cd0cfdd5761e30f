select distinct x.key from Transfer a join Transfer b on b.source=a.target join Account x on x.id=a.source
join Account y on y.id=b.target
where a.amount>10000 and b.amount>10000 and a.time<b.time and y.flagged
