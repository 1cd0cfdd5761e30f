select distinct key from Transfer t join Own a on a.target=t.source join Own b on b.target=t.target and b.source=a.source
join (select id,key from Person union all select id,key from Company) p on p.id=a.source
where amount>100
