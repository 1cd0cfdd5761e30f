select count(*) from Transfer x join Transfer y on y.source=x.target join Transfer z on z.source=y.target and z.target=x.source
where x.amount>2000 and y.amount>2000 and z.amount>2000 and x.time<y.time and y.time<z.time
