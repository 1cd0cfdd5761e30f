-- Three hops to one account, with the selective end written last.
select count(*) from Account a join Transfer x on x.source = a.id join Transfer y on y.source = x.target join Transfer z on z.source = y.target
join Account d on d.id = z.target where a.country = 'US' and d.key = 'a9000'
