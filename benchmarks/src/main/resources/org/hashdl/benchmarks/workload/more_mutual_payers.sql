select distinct y.key from Transfer t join Transfer u on u.source=t.target and u.target=t.source
join Account x on x.id=t.source join Account y on y.id=t.target
where x.flagged and not y.offshore
